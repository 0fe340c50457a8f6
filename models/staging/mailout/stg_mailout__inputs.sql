{{ named_inputs('mailout') }}
