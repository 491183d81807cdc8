import { COUNTRY_CARD } from "./fragments";
import { gql } from "./gql";

export const COUNTRIES = gql`
  query Countries($continent: Continent) {
    countries(filter: { continent: $continent }) {
      ...CountryCard
      continent
      currency
      capital {
        name
      }
    }
  }
  ${COUNTRY_CARD}
`;

export const SEARCH = gql`
  query Search($text: String!) {
    search(text: $text) {
      __typename
      ... on Place {
        name
      }
      ... on Language {
        code
      }
    }
  }
`;

export const ADD_VISIT = gql`
  mutation AddVisit($input: VisitInput!) {
    addVisit(input: $input) {
      id
      arrivedAt
      nights
    }
  }
`;

export const VISIT_ADDED = gql`
  subscription VisitAdded {
    visitAdded {
      arrivedAt
      country {
        ...CountryCard
      }
    }
  }
  ${COUNTRY_CARD}
`;
