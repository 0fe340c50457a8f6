{{ named_inputs('vmt') }}
