namespace TransducerGen.Core.Analysis.Flows;

/// <summary>A count that belongs to a register: one entry of a sparse vector.</summary>
internal readonly record struct Copies(int Register, long Count)
{
    /// <summary>Adds up the terms: one entry for each register, in their order.</summary>
    /// <param name="terms">Is left in no particular state.</param>
    public static EquatableArray<Copies> Sum(List<Copies> terms)
    {
        terms.Sort((left, right) => left.Register - right.Register);
        return JoinNeighbours(terms);
    }

    /// <summary>How often each register is in the list.</summary>
    public static EquatableArray<Copies> Tally(IEnumerable<int> registers) =>
        Sum([.. registers.Select(register => new Copies(register, 1))]);

    /// <summary>Adds up each run of terms with the same register.</summary>
    /// <param name="terms">Is left in no particular state.</param>
    public static EquatableArray<Copies> JoinNeighbours(List<Copies> terms)
    {
        var count = 0;
        for (var next = 0; next < terms.Count; next++)
        {
            if (count > 0 && terms[count - 1].Register == terms[next].Register)
            {
                terms[count - 1] = terms[next] with { Count = Saturating.Add(terms[count - 1].Count, terms[next].Count) };
            }
            else
            {
                terms[count++] = terms[next];
            }
        }

        terms.RemoveRange(count, terms.Count - count);
        return new([.. terms]);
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
