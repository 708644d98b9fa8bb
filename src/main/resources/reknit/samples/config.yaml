# The connection file/samples. Everything in these files is made up.
resources:
  issues:
    glob: made-up-issues.json
    recipe:
      description: Made-up sample issues
      key: .id
      steps:
        - map: "{id, title, state}"
  readings:
    glob: made-up-readings.csv
    recipe:
      description: Made-up sample readings
      type: timeseries
      options: {time: .time, value: .celsius, series: .room, bucket: P1D}
  payments:
    glob: made-up-payments.csv
    recipe:
      description: Made-up sample payments
      type: ledger
      key: .id
      options: {account: .account, currency: .currency, amount: .amount}
  categories:
    glob: made-up-categories.csv
    recipe:
      description: Made-up sample categories
      type: tree
      options: {id: .id, parent: .parent}
