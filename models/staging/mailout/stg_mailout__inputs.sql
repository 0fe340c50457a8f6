{{ named_inputs('mailout', ['yields', 'strata']) }}
