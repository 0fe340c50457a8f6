models:
  - name: int_alcohol__deaths
    description: >-
      One row per person killed, passengers too. `vehicle_type` is that of the vehicle they were
      in: `none` for a nonoccupant, `unknown` for a parked vehicle.
