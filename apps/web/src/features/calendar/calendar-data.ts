import { graphql } from '@/lib/graphql';

export const CalendarSpans = graphql(`
  fragment CalendarSpans on Calendar {
    periods
    weekly
    months {
      name
      periods
    }
    quarters {
      name
      periods
    }
  }
`);
