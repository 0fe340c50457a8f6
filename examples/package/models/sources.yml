sources:
  - name: landing
    tables: [{name: accident}, {name: vehicle}, {name: person}, {name: miper}, {name: households}, {name: persons}, {name: trips}]
