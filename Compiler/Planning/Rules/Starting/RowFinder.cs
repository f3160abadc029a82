using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning.Rules.Starting;

/// <summary>
/// Finds the rows of some parts of a pattern. It may leave out any condition, since a row only has to let every match pass.
/// </summary>
/// <param name="isAtStart">Whether the parts start the pattern. Ways that begin with <c>\A</c> or <c>\G</c> then get no row.</param>
/// <param name="assumesSingleUnits">
/// Whether the rows need to hold only where each character is one code unit. They then reach further.
/// </param>
internal sealed class RowFinder(bool isAtStart, bool assumesSingleUnits = false)
{
    public const int FarWidth = 48;

    private const int NearWidth = 12;

    private const int MostRows = 48;

    // Of a list of words, no more is looked at than probes could use.
    private const int WordWidth = 4;

    // Words in a script with more letters than this fill every bucket of a probe, so their later letters tell nothing.
    private const int MostInitials = 1_000;

    // Nested loops are read again and again. After this many loops, rows stay as long as they are.
    private const int MostLoops = 500;

    private const double RareLookahead = 0.05;

    private bool _readsLookahead;
    private int _loops;

    public bool MetTextStart { get; private set; }

    public bool MetPreviousEnd { get; private set; }

    private int Width => assumesSingleUnits ? FarWidth : NearWidth;

    public List<Row> RowsOf(IEnumerable<PatternNode> parts)
    {
        // Lookahead is the only thing to go by in a pattern that may read nothing itself.
        var pattern = new SequenceNode([.. parts]);
        (_readsLookahead, _loops) = (pattern.CanBeEmpty, 0);

        // A row that another covers would make a further probe look useful.
        List<Row> rows = [];
        var shortestFirst = Extend([Row.Empty], pattern).OrderBy(row => row.Ahead.Count);
        foreach (var row in shortestFirst.Where(row => !rows.Exists(kept => kept.Covers(row))))
        {
            rows.Add(row);
        }

        return rows;
    }

    /// <summary>Joins rows until they are few: first those that start alike.</summary>
    public static List<Row> Few(List<Row> rows)
    {
        rows = rows.Count > MostRows ? JoinAlike(rows) : rows;
        return rows.Count <= MostRows ? rows
            : [.. rows.Select((row, index) => (row, index))
                .GroupBy(pair => pair.index % MostRows, pair => pair.row, (_, some) => Join(some))];
    }

    private static Row Join(IEnumerable<Row> rows) => rows.Aggregate((left, right) => left.Union(right));

    private static List<Row> JoinAlike(IEnumerable<Row> rows) =>
        [.. rows.GroupBy(row => (row[0].Set.Low, row[0].Set.High, row[0].Letters?[0]), (_, alike) => Join(alike))];

    private static List<Row> Closed(List<Row> rows) => rows.ConvertAll(row => row.Closed());

    // A character above ASCII has no fixed number of code units, so it ends a row, unless it is a letter whose units can be listed.
    private List<Row> Extend(List<Row> rows, CodePointSet set)
    {
        var members = RoughSet.Of(set);
        List<Cell> cells = (members.Low | members.High) != 0 ? [new(members.OnlyAscii)] : [];
        if (members.HasAboveAscii)
        {
            var above = set.Max <= 0xFF || Simplifier.IsLetter(set) ? set.Except(CodePointSet.Ascii) : null;
            var letters = above is not null && (above.Max <= 0xFF || Simplifier.IsWideLetter(above)) ? above : null;
            cells.Add(new(members with { Low = 0, High = 0 }, letters is null ? null : [.. letters.CodePoints]));
        }

        cells = assumesSingleUnits && cells.Count == 2 ? [cells[0].Union(cells[1])] : cells;
        return [.. rows.SelectMany(row => cells.Select(cell => new Row(
            [.. row.Ahead, cell],
            cell.Set.HasAboveAscii ? row.Behind : BehindOf(row, cell.Set),
            IsOpen: row.Ahead.Count + 1 < Width && (assumesSingleUnits || !cell.Set.HasAboveAscii || IsOneLetter(cell)))))];

        bool IsOneLetter(Cell cell) => cell.Letters is not null && Simplifier.IsLetter(set);
    }

    private static IReadOnlyList<Cell> BehindOf(Row row, RoughSet first) =>
        row is { Behind.Count: 0, Boundary: { } word }
            && RoughSet.Of(word) is var inWord
            && (first.Low & ~inWord.Low, first.High & ~inWord.High) == (0, 0)
            ? [new(RoughSet.All with { Low = ~inWord.Low, High = ~inWord.High })]
            : row.Behind;

    private List<Row> Extend(List<Row> rows, PatternNode node)
    {
        var open = rows.FindAll(row => row.IsOpen);
        return open.Count == 0 ? rows : Few([.. rows.FindAll(row => !row.IsOpen), .. ExtendOpen(open, node)]);
    }

    private List<Row> ExtendOpen(List<Row> rows, PatternNode node) => node switch
    {
        SetNode single => Extend(rows, single.Set),
        SequenceNode sequence => sequence.Parts.Aggregate(rows, Extend),
        ChoiceNode or IfSetNode => [.. Extent.Children(node).SelectMany(branch => Extend(rows, branch))],
        WordsNode list => ExtendByWords(rows.Count > 1 ? [Join(rows)] : rows, list.Words),
        RecordingNode or AtomicNode => Extend(rows, Extent.Children(node)[0]),
        LoopNode loop when ++_loops <= MostLoops => ExtendByLoop(rows, loop),
        LookaroundNode or PreviousMatchEndNode =>
            [.. rows.SelectMany(row => row.Ahead.Count == 0 ? Constrain(row, node) : EndWith(row, node))],
        _ => Closed(rows),
    };

    private List<Row> ExtendByWords(List<Row> rows, Words words)
    {
        if (words.Rows.Count <= MostRows)
        {
            return [.. words.Rows.SelectMany(word => ExtendByWord(rows, word))];
        }

        List<CodePointSet> initials = [.. words.Rows.Select(word => word[0]).Distinct()];
        if (initials.Count > MostInitials)
        {
            return [.. initials.SelectMany(initial => ExtendByWord(rows, [initial]))];
        }

        // Once the rows that start alike are joined, a word counts only if it has a letter, or its end, at a new offset.
        HashSet<(int First, int Offset, int Letter)> met = [];
        return JoinAlike(words.Rows.Where(AddsSomething).SelectMany(word => ExtendByWord(rows, word)));

        bool AddsSomething(IReadOnlyList<CodePointSet> word)
        {
            var known = met.Count;
            for (var offset = 0; offset < WordWidth; offset++)
            {
                met.Add((word[0].Min, offset, offset < word.Count ? word[offset].Min : -1));
            }

            return met.Count > known;
        }
    }

    private List<Row> ExtendByWord(List<Row> rows, IReadOnlyList<CodePointSet> word) =>
        Closed(word.Take(WordWidth).Aggregate(rows, (shorter, letter) => Extend(shorter, new SetNode(letter))));

    private List<Row> ExtendByLoop(List<Row> rows, LoopNode loop)
    {
        var turns = Math.Min(loop.Min, loop.Body.CanBeEmpty ? 0 : Width);
        for (var turn = 0; turn < turns; turn++)
        {
            rows = Extend(rows, loop.Body);
        }

        if (turns == loop.Max)
        {
            return rows;
        }

        var onceMore = Extend(rows.FindAll(row => row.IsOpen), loop.Body);
        return [.. turns < loop.Min && !loop.Body.CanBeEmpty ? Closed(rows) : rows, .. loop.Max == turns + 1 ? onceMore : Closed(onceMore)];
    }

    // The character that lookahead needs ends the row, if it is rare enough to tell more than what follows would.
    // It may also be the end of the text, where a probe passes.
    private static List<Row> EndWith(Row row, PatternNode node) =>
        node is LookaroundNode { IsBehind: false } && Follow.End.After(node).Next is { Frequency: < RareLookahead } next
            ? [row with { Ahead = [.. row.Ahead, new(next)], IsOpen = false }]
            : [row];

    private List<Row> Constrain(Row row, PatternNode node)
    {
        var assertion = Assertion.Of(node);
        if (isAtStart && (node is PreviousMatchEndNode || assertion is { IsTextStart: true }))
        {
            MetPreviousEnd |= assertion is null;
            MetTextStart |= assertion is not null;
            return [];
        }

        return (assertion, node) switch
        {
            ({ Kind: AssertionKind.Boundary, IsNegated: false }, _) => [row with { Boundary = assertion.Set }],
            ({ Kind: AssertionKind.Behind }, _) =>
                [row with { Behind = [new(RoughSet.Of(assertion.IsNegated ? assertion.Set.Complement() : assertion.Set))] }],
            (null, LookaroundNode { IsBehind: true, IsNegated: false } behind) => [row with { Behind = CellsBehind(behind.Body) }],
            ({ Kind: AssertionKind.Ahead } or null, LookaroundNode { IsBehind: false, IsNegated: false } ahead) when _readsLookahead =>
                Closed(Extend([row], ahead.Body)),
            _ => [row],
        };
    }

    private static List<Cell> CellsBehind(PatternNode body)
    {
        List<Cell> cells = [];
        foreach (var part in Simplifier.PartsOf(body).Reverse().Take(NearWidth))
        {
            if (part is not SetNode single || cells is [.., { IsOpenAboveAscii: true }])
            {
                break;
            }

            cells.Add(new(RoughSet.Of(single.Set)));
        }

        return cells.Count == 0 && !body.CanBeEmpty ? [new(Follow.End.After(body, backwards: true).Next)] : cells;
    }
}
