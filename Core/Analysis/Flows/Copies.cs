namespace TransducerGen.Core.Analysis.Flows;

/// <summary>A count that belongs to a register: one entry of a sparse vector.</summary>
internal readonly record struct Copies(int Register, long Count)
{
    /// <summary>Adds up the terms: one entry for each register, in their order.</summary>
    public static EquatableArray<Copies> Sum(IEnumerable<Copies> terms)
    {
        var sorted = terms.ToList();
        sorted.Sort((left, right) => left.Register - right.Register);
        return JoinNeighbours(sorted);
    }

    /// <summary>How often each register is in the list.</summary>
    public static EquatableArray<Copies> Tally(IEnumerable<int> registers) => Sum(registers.Select(register => new Copies(register, 1)));

    /// <summary>Adds up each run of terms with the same register.</summary>
    public static EquatableArray<Copies> JoinNeighbours(List<Copies> terms)
    {
        var joined = new List<Copies>(terms.Count);
        foreach (var term in terms)
        {
            if (joined.Count > 0 && joined[^1].Register == term.Register)
            {
                joined[^1] = term with { Count = Saturating.Add(joined[^1].Count, term.Count) };
            }
            else
            {
                joined.Add(term);
            }
        }

        return joined.ToEquatableArray();
    }

    public static bool AreSeveral(EquatableArray<Copies> counts) => counts is not ([] or [{ Count: 1 }]);

    /// <summary>Whether each entry of a sum is at least that of another.</summary>
    public static bool Covers(EquatableArray<Copies> greater, EquatableArray<Copies> lesser)
    {
        var index = 0;
        foreach (var entry in lesser)
        {
            while (index < greater.Count && greater[index].Register < entry.Register)
            {
                index++;
            }

            if (index == greater.Count || greater[index].Register != entry.Register || greater[index].Count < entry.Count)
            {
                return false;
            }
        }

        return true;
    }

    public Copies Times(long factor) => new(Register, Saturating.Multiply(Count, factor));
}
