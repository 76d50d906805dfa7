"""From notebooks to a book: parameters, execution, cache, assembly and the scorecard."""
