{{ named_inputs('survey') }}
