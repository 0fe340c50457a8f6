{{ named_inputs('fars') }}
