namespace TransducerGen.Core.Machines;

/// <summary>What searches and constructions charge to a <see cref="Budget"/>, so that a unit stands for about ten bytes kept.</summary>
internal static class Cost
{
    /// <summary>A small object, or an entry of a hash table.</summary>
    public const int Entry = 10;

    /// <summary>Building a word. The empty one is shared.</summary>
    public static long Of(Word word)
    {
        long cost = word.IsEmpty ? 1 : Entry;
        foreach (var item in word.Items)
        {
            cost += item is LiteralItem literal ? Entry + (literal.Text.Length / 4) : 2;
        }

        return cost;
    }

    /// <summary>Pays for a word that has just been built.</summary>
    public static Word Charge(this Budget budget, Word word)
    {
        budget.Spend(Of(word));
        return word;
    }
}
