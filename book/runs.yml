# Which notebook, with which parameters, makes each page. docs/formats.md explains the fields.
format: 1

# A notebook's defaults are the papers' own draw counts, and every chapter stays under a minute with them.
profiles:
  quick: {bootstrap: 40}
  standard: {}
  paper: {}

pages:
  hau_rey/identification: {notebook: hau_rey/identification}
  hau_rey/rebalancing: {notebook: hau_rey/rebalancing}
  hau_rey/leave_one_out: {notebook: hau_rey/leave_one_out}
  hau_rey/variance: {notebook: hau_rey/variance}
  hau_rey/after_2003: {notebook: hau_rey/after_2003}
