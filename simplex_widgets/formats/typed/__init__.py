"""Problems as people type and paste them.

The text goes through these modules in turn, and each token remembers its offset in the original:

- `normalize` (with `latex`) removes comments and markup, and gives each symbol one spelling;
- `tokens` (with `words`) cuts it into numbers, names, symbols and keywords;
- `layout` finds the title and the statements, and `margins` takes off their labels and remarks;
- `grammar` turns a statement into linear sums, with variables identified by `names`;
- `reader` (with `objective` and `signs`) gives the statements their meaning, and `doubts` questions it.

`writer` goes the other way.
"""
