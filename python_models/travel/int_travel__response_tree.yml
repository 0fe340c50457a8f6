models:
  - name: int_travel__response_tree
    description: One row per node of the tree of response rates.
    config:
      meta:
        settings: [nonresponse_variables, nonresponse_min_leaf]
