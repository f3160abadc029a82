using TransducerGen.Core.Functions;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Symbols;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Proofs.Passes;

/// <summary>A table as a function. The net walks a trie of the keys, and guesses at once whether to copy the text as no key.</summary>
internal static class TableNets
{
    public static Net Of(Table table, SymbolTable symbols)
    {
        var (cells, root) = (symbols.Cells, TrieOf(table, symbols));
        var noKey = new Node();

        // Copies is null until the guess has been made.
        var built = new NetBuilder<(Node Node, bool? Copies)>(_ => 0, symbols.Budget);
        built.StateOf((root, null));
        foreach (var (state, (node, guess)) in built.Visit())
        {
            foreach (var copies in guess is { } made ? new[] { made } : [false, true])
            {
                EquatableArray<SymbolWord> words = copies ? [[Symbol.It]] : Edge.Silent;
                foreach (var child in node.Children)
                {
                    built.Net.Add(state, new(child.Key, words, built.StateOf((child.Value, copies))));
                }

                var taken = node.Children.Count == 0 ? null : cells.Union([.. node.Children.Keys]);
                if (copies && cells.Except(cells.Text, taken) is { } others)
                {
                    built.Net.Add(state, new(others, words, built.StateOf((noKey, true))));
                }

                if (copies == node.Value is null)
                {
                    built.Net.Add(state, new(cells.End, [[.. CodePoints.Of(node.Value ?? "").Select(Symbol.Constant)]], Net.Accept));
                }
            }
        }

        return NetReduction.Reduce(built.Net, symbols);
    }

    private static Node TrieOf(Table table, SymbolTable symbols)
    {
        var root = new Node();
        var cellOf = new Dictionary<int, Cell>();
        foreach (var (key, value) in table.Entries)
        {
            symbols.Budget.Spend(2L * Cost.Entry * key.Length);
            var node = CodePoints.Of(key).Aggregate(root, (parent, character) =>
                parent.Children.GetOrAdd(cellOf.GetOrAdd(character, CellOf), _ => new()));
            node.Value ??= value;
        }

        return root;

        Cell CellOf(int character) => symbols.Cells.Of(
            table.IgnoresCase ? UnicodeTables.WithCaseEquivalents(CodePointSet.Of(character)) : CodePointSet.Of(character))!;
    }

    private sealed class Node
    {
        public Dictionary<Cell, Node> Children { get; } = [];

        public string? Value { get; set; }
    }
}
