namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>
/// A context is all that lookbehind needs to know of the text read so far: the threads of the lookbehind automata,
/// which start anew at every position. This numbers the contexts, and keeps the step from each over each symbol.
/// </summary>
internal sealed class Contexts
{
    public const int Initial = 0;

    private readonly Numbering<EquatableArray<NfaThread>> _threads = new();
    private readonly List<NfaStep?[]> _steps = [];

    public Contexts(Nfa nfa, Budget budget)
    {
        Nfa = nfa;
        Budget = budget;
        Conditions = new(budget);
        NumberOf([]);
    }

    public Nfa Nfa { get; }

    public Budget Budget { get; }

    public Conditions Conditions { get; }

    /// <summary>The symbol for the end of the text. The others are the classes of the alphabet.</summary>
    public int End => Nfa.Alphabet.Count;

    public NfaStep Step(int context, int symbol) =>
        _steps[context][symbol] ??= new(this, _threads[context], symbol == End ? null : Nfa.Alphabet.Classes[symbol].Min);

    public int NumberOf(EquatableArray<NfaThread> threads)
    {
        var context = _threads.NumberOf(threads);
        if (context == _steps.Count)
        {
            Budget.Spend(End);
            _steps.Add(new NfaStep?[End + 1]);
        }

        return context;
    }
}
