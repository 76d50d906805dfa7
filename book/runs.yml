# Which notebook, with which parameters, makes each page. docs/formats.md explains the fields.
format: 1

# A notebook's defaults are the standard profile: the papers' own draw counts, where a chapter stays under a minute.
profiles:
  quick: {bootstrap: 40, sweeps: 4000, rotations: 100, points: 500}
  standard: {}
  paper: {points: 5000}

pages:
  hau_rey/identification: {notebook: hau_rey/identification}
  hau_rey/rebalancing: {notebook: hau_rey/rebalancing}
  hau_rey/leave_one_out: {notebook: hau_rey/leave_one_out}
  hau_rey/variance: {notebook: hau_rey/variance}
  hau_rey/after_2003: {notebook: hau_rey/after_2003}

  fischer/portfolio: {notebook: fischer/portfolio}
  fischer/aggregates: {notebook: fischer/aggregates}
  fischer/selection: {notebook: fischer/selection}
  fischer/regimes: {notebook: fischer/regimes}
  fischer/responses: {notebook: fischer/responses}
  fischer/checks/baseline: {notebook: fischer/robustness, title: Baseline}
  fischer/checks/constant: {notebook: fischer/robustness, title: Constant weights, parameters: {weights: constant}}
  fischer/checks/market: {notebook: fischer/robustness, title: Market weights, parameters: {weights: market}}
  fischer/checks/from_2000: {notebook: fischer/robustness, title: From 2000, parameters: {start: "2000-01"}}
  fischer/checks/accepted: {notebook: fischer/robustness, title: Accepted rotations, parameters: {count: accepted}}
  fischer/checks/controls: {notebook: fischer/robustness, title: Exogenous controls, parameters: {controls: simulated}}
  fischer/pandemic: {notebook: fischer/pandemic}

comparisons:
  fischer_checks:
    - fischer/checks/baseline
    - fischer/checks/constant
    - fischer/checks/market
    - fischer/checks/from_2000
    - fischer/checks/accepted
    - fischer/checks/controls
