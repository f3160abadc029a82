using TransducerGen.Compiler.Tuning;

namespace TransducerGen.Compiler.Planning.Rules.Starting;

/// <summary>What a probe looks at.</summary>
/// <param name="IsLowByte">Whether it sees only the low byte of the unit, which tells the letters of a script apart.</param>
internal readonly record struct Column(int Offset, bool IsLowByte);

/// <summary>A choice of probes for some rows.</summary>
/// <param name="Columns">In the order of their offsets.</param>
/// <param name="HasKeys">Whether each probe compares with one key, which is cheaper than looking up buckets.</param>
/// <param name="Share">Of all places, those that are expected to pass.</param>
internal sealed record ProbeChoice(IReadOnlyList<Column> Columns, bool HasKeys, double Share)
{
    /// <summary>Of scanning one character, in processor cycles.</summary>
    public double ScanCost => (1.5 + ((HasKeys ? 1.4 : 3) * Columns.Count)) / 32;
}

/// <summary>Chooses the few offsets at which rows are best told from everyday text.</summary>
internal static class ProbePlanner
{
    private const int MostProbes = 3;

    // Neighbours in real text are far from independent, so a further probe helps less than its frequency promises.
    private const double NeighbourCorrelation = 4;
    private const double Correlation = 2.5;

    // However rare the characters seem, some text is full of them. That makes a second probe worth its small cost.
    private const double LeastShareOfOneProbe = 0.002;

    /// <param name="costOfPlace">Of a place that passes, in processor cycles.</param>
    /// <returns>Null if some row has nothing to probe.</returns>
    public static ProbeChoice? Choose(List<Row> rows, double costOfPlace) =>
        ChoicesFor(rows).OrderBy(choice => choice.ScanCost + (choice.Share * costOfPlace)).FirstOrDefault();

    public static ProbePlan Plan(List<Row> rows, ProbeChoice choice, int minLength)
    {
        var sought = choice.Columns.Select(column => (column.Offset, RoughSet.UnionOf(rows.Select(row => row[column.Offset].Set))));
        var hasLetters = rows.Exists(row => row.Ahead.Any(cell => cell.Letters is not null));
        var goesByPages = !choice.HasKeys && !choice.Columns.Any(column => column.IsLowByte) && choice.Columns.Any(HasFewScripts);
        var utf8 = hasLetters ? SpecifyUtf8([.. rows.Select(row => row.InUtf8())], choice)
            : goesByPages ? Specify(rows, choice, Sight.Byte)
            : null;
        return new(minLength, Specify(rows, choice, goesByPages ? Sight.Page : Sight.Narrowed), utf8, [.. sought]);

        bool HasFewScripts(Column column) =>
            rows.Select(row => row[column.Offset]).Where(cell => cell.IsOpenAboveAscii).Select(cell => cell.Set).Any(WideKeys.AreSelective);
    }

    private static List<ProbeSpec> SpecifyUtf8(List<Row> rows, ProbeChoice like) =>
        Specify(rows, Greedily(rows, like.HasKeys, like.Columns.Count).Last(), Sight.Byte);

    private static List<ProbeSpec> Specify(List<Row> rows, ProbeChoice choice, Sight sight) => choice.HasKeys
        ? [.. choice.Columns.Select(column => KeyAt(rows, column.Offset).Probe)]
        : Buckets.Assign(rows, choice.Columns, sight);

    private static IEnumerable<ProbeChoice> ChoicesFor(List<Row> rows) => rows.Exists(row => row.Ahead.Count + row.Behind.Count == 0)
        ? []
        : Greedily(rows, hasKeys: true, MostProbes).Concat(Greedily(rows, hasKeys: false, MostProbes));

    // The best single offset, then the best to add to it, and so on. An offset repeats only if there is no other.
    private static List<ProbeChoice> Greedily(List<Row> rows, bool hasKeys, int most)
    {
        var first = -rows.Max(row => row.Behind.Count);
        List<Column> columns = [];
        for (int offset = first, end = rows.Max(row => row.Ahead.Count); offset < end; offset++)
        {
            columns.Add(new(offset, IsLowByte: false));
            columns.AddRange(!hasKeys && rows.Exists(row => row[offset].Letters?.Max() > 0xFF) ? [new(offset, IsLowByte: true)] : []);
        }

        List<double[]> frequencies = hasKeys
            ? [[.. columns.Select(column => KeyAt(rows, column.Offset).Frequency)]]
            : rows.ConvertAll(row => columns.Select(column => row[column.Offset].FrequencyBy(column.IsLowByte)).ToArray());

        List<ProbeChoice> choices = [];
        for (List<int> chosen = []; chosen.Count < most;)
        {
            var (best, least) = (chosen.FirstOrDefault(), double.MaxValue);
            for (var index = 0; index < columns.Count; index++)
            {
                var share = chosen.Contains(index) ? double.MaxValue : ShareOf(frequencies, [.. chosen, index]);
                (best, least) = share < least ? (index, share) : (best, least);
            }

            chosen.Add(best);
            choices.Add(new([.. chosen.OrderBy(index => index).Select(index => columns[index])], hasKeys, ShareOf(frequencies, chosen)));
        }

        return choices;
    }

    private static double ShareOf(List<double[]> frequencies, List<int> chosen)
    {
        var total = 0.0;
        foreach (var row in frequencies)
        {
            double share = row[chosen[0]], rarest = share;
            for (var probe = 1; probe < chosen.Count; probe++)
            {
                var distance = Math.Min(Math.Abs(chosen[probe] - chosen[0]), Math.Abs(chosen[probe] - chosen[probe - 1]));
                var correlation = distance == 1 ? NeighbourCorrelation : Correlation;
                share = distance == 0 ? share : Math.Min(share, Math.Min(row[chosen[probe]], share * row[chosen[probe]] * correlation));
                rarest = Math.Min(rarest, row[chosen[probe]]);
            }

            total += share > rarest / 2 && rarest > 1e-4 ? Math.Max(share, LeastShareOfOneProbe) : share;
        }

        return Math.Min(1, total);
    }

    // The mask hides the bits in which the units differ, such as that of the case.
    private static (ProbeSpec Probe, double Frequency) KeyAt(List<Row> rows, int offset)
    {
        var cell = rows.Select(row => row[offset]).Aggregate((left, right) => left.Union(right));
        List<int> units = cell.IsOpenAboveAscii || cell.Frequency > 0.5 ? [] : [.. cell.Set.Ascii, .. cell.Letters ?? []];
        if (units.Count == 0)
        {
            return (new(offset, Mask: 0, Key: 0, null), 1);
        }

        var mask = ~units.Aggregate(0, (differences, unit) => differences | (unit ^ units[0])) & 0xFFFF;
        var key = units[0] & mask;
        var frequency = cell.Frequency - cell.Set.OnlyAscii.Frequency;
        for (var unit = 0; unit < 128; unit++)
        {
            frequency += (unit & mask) == key ? CharacterFrequency.OfAscii(unit) : 0;
        }

        return (new(offset, mask, key, null), frequency);
    }
}
