import { gql } from "./gql";

export const COUNTRY_CARD = gql`
  fragment CountryCard on Country {
    code
    name
    flag
  }
`;
