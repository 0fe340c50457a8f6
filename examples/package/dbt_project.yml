name: safety_office
profile: safety_office

vars:
  roadtally:
    inputs:
      accident: my_accident
      vehicle: my_vehicle
      person: my_person
      miper: landing.miper
      households: my_households
      persons: my_persons
      trips: my_trips
