import { gql } from "@apollo/client";
import { useQuery } from "@apollo/client/react";
import { VISITS, Visits } from "./Visits";

export const COUNTRIES = gql`
  query Countries($first: Int) {
    countries(first: $first) {
      code
      name
      currency
      ...Visits
    }
  }
  ${VISITS}
`;

export function Countries() {
  const { data, error } = useQuery(COUNTRIES, { variables: { first: 5 } });
  if (error) return <p>{error.message}</p>;
  return (
    <ul>
      {data?.countries.map((country) => (
        <li key={country.code}>
          {country.name} pays in {country.currency}
          <Visits visits={country.visits} />
        </li>
      ))}
    </ul>
  );
}
