using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Frames;

internal static class Words
{
    /// <summary>Substitutes under a budget. Most words are empty or a lone variable, and cost no allocation.</summary>
    public static Word Rewrite(this Word word, Func<int, Word> valueOf, Budget budget)
    {
        budget.Spend(1);
        return word.Items switch
        {
            [RegisterItem only] => valueOf(only.Register),
            [LiteralItem] => budget.Charge(word),
            [] or [_] => word,
            _ => budget.Charge(word.Substitute(valueOf)),
        };
    }
}
