{{ named_inputs('vmt', ['vehicle_miles']) }}
