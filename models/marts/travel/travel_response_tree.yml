models:
  - name: travel_response_tree
    description: One row per node of the tree of response rates, which is at most three splits deep.
    config:
      contract: {enforced: true}
    data_tests:
      - grain:
          arguments:
            columns: [node]
            may_be_empty: true
      - every_row:
          arguments:
            conditions:
              - response_rate between 0 and 1
            may_be_empty: true
    columns:
      - name: node
        data_type: integer
        description: The root is 1, and the children of node k are 2k and 2k + 1.
      - name: depth
        data_type: integer
        description: The splits above the node.
      - name: rule
        data_type: varchar
        description: The last split, in words.
      - name: description
        data_type: varchar
        description: Every split from the root, in words.
      - name: is_leaf
        data_type: boolean
        description: True if the node is not split.
      - name: addresses
        data_type: bigint
        description: '{{ doc("travel_addresses") }}'
      - name: respondents
        data_type: bigint
        description: '{{ doc("travel_respondents") }}'
      - name: response_rate
        data_type: double
        description: Respondents over addresses.
