using GraphQLClient

const NEIGHBOURS = gql"""
  query Neighbours($code: ID! = "PT") {
    country(code: $code) {
      name
      area
      neighbours {
        name
      }
    }
  }
"""

"Ask the example's server about a country and those that border it."
function neighbours(client, code)
    response = GraphQLClient.execute(client, NEIGHBOURS; variables = Dict("code" => code))
    return response.data["country"]
end
