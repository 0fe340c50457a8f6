{{ named_inputs('fars', ['accident', 'vehicle', 'person', 'miper']) }}
