using TransducerGen.Core.Functions;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>The keys of a table as branches of a choice, the longest first.</summary>
public sealed class TableKeys
{
    private readonly bool _ignoreCase;
    private readonly Lazy<Dictionary<EquatableArray<int>, int>> _branchOf;
    private readonly int[] _lengths;

    private TableKeys(List<int[]> keys, bool ignoreCase)
    {
        _ignoreCase = ignoreCase;
        _lengths = [.. keys.Select(key => key.Length).Distinct()];
        _branchOf = new(() =>
            Enumerable.Range(0, keys.Count).GroupBy(branch => Folded(keys[branch])).ToDictionary(same => same.Key, same => same.First()));
    }

    /// <param name="letter">Gives the node for a character.</param>
    internal static PatternNode PatternOf(Table table, bool ignoreCase, bool codeUnits, Func<int, SetNode> letter, Budget budget)
    {
        budget.Spend(table.Entries.Sum(entry => 8L + (2 * entry.Key.Length)));
        List<int[]> keys =
            [.. table.Entries.Select(entry => (codeUnits ? entry.Key.Select(unit => (int)unit) : CodePoints.Of(entry.Key)).ToArray())];
        if (keys.TrueForAll(key => key.Length == 1))
        {
            var characters = CodePointSet.FromCodePoints(keys.Select(key => key[0]));
            return new SetNode(ignoreCase ? UnicodeTables.WithCaseEquivalents(characters) : characters);
        }

        var branches = keys.ConvertAll(key => SequenceNode.Of(Array.ConvertAll(key, character => (PatternNode)letter(character))));
        return branches is [var only] ? only : new ChoiceNode([.. branches]) { Keys = new(keys, ignoreCase) };
    }

    /// <summary>The first branch from one on that a text starts with, if any.</summary>
    /// <param name="textOf">Gives the first characters of the text, or null if it has not so many.</param>
    internal int? FirstMatch(int from, Func<int, IEnumerable<int>?> textOf, Budget budget) => _lengths.Min(length =>
    {
        budget.Spend(4 + length);
        return textOf(length) is { } text && _branchOf.Value.TryGetValue(Folded(text), out var branch) && branch >= from
            ? branch
            : (int?)null;
    });

    private EquatableArray<int> Folded(IEnumerable<int> text) => [.. _ignoreCase ? text.Select(UnicodeTables.Fold) : text];
}
