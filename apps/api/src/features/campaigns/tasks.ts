import type { CampaignDetail } from '@reachplan/model';
import { defineTasks, type TaskTools } from '../../platform/threads/task.js';
import { answered, openEditor, type PlanInputs } from '../flowchart/open-editor.js';

async function readCampaign({ db }: TaskTools, input: PlanInputs & { campaign: string }): Promise<CampaignDetail> {
  const opened = await openEditor(db, input);
  return answered(opened, answered(opened, opened.editor).campaign(input.campaign));
}

export const campaignTasks = defineTasks('campaigns', { readCampaign });
