"""Tables, drawings and charts of plain rows. Nothing here knows a graph."""
