using TransducerGen.Core.Constructions.Composition;
using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.OutputStructure;

/// <summary>
/// The paper's two-way transducer B, which follows the output structure on a marked tape. In state (X, in) it spells out X as the rule
/// under the head leaves it. In state (X, out) it has spelt out X as that rule finds it, and goes on with the word that reads X.
/// State 0 is (O, out) for the hidden output register. O only grows at its end, so the walk starts there, and O is never rewound.
/// </summary>
/// <param name="usefulness">Null if no value forks.</param>
internal sealed class OutputWalk(FrameMachine machine, UsefulnessPass? usefulness, Budget budget)
    : ITwoWayControl<Marked<int>>, ITwoWayControl<Marked<Marked<int>>>
{
    private const int Emitting = 0;

    private readonly Dictionary<FrameRule, ILookup<int, Use>> _uses = new(SameInstance<FrameRule>.Comparer);
    private readonly ILookup<int, Use>[] _usesAtEnd = [.. machine.States.Select(frame => frame.UsesAtEnd())];

    private readonly Dictionary<int, int>[] _slotOfRegister =
        [.. machine.States.Select(frame => Enumerable.Range(0, frame.SlotCount).ToDictionary(slot => frame.RegisterOfSlot[slot]))];

    public TwoWayTransition? Step(int state, Marked<int> symbol) => Step(state, symbol, _ => true);

    public TwoWayTransition? Step(int state, Marked<Marked<int>> symbol) =>
        Step(state, symbol.Symbol, slot => usefulness!.IsUseful(symbol.State, slot));

    public IEnumerable<string> Describe(int state) =>
        state == Emitting ? [] : [(IsIn(state) ? "Rewind" : "After") + UniqueNames.PartOf(machine.Registers[RegisterOf(state)].Name)];

    private static int In(int register) => (2 * register) + 1;

    private static int Out(int register) => (2 * register) + 2;

    private static bool IsIn(int state) => state % 2 == 1;

    private static int RegisterOf(int state) => (state - 1) / 2;

    private TwoWayTransition? Step(int state, Marked<int> cell, Func<int, bool> isUseful) => cell.Symbol switch
    {
        Tape.Begin when state == Emitting => new(Word.Empty, Move.Right, Emitting),
        Tape.Begin => IsIn(state) ? new(Word.Empty, Move.Right, Out(RegisterOf(state))) : null,
        Tape.End => machine.States[cell.State].AtEnd is { } output && !IsIn(state) ? StepAtEnd(state, cell.State, output) : null,
        _ => machine.States[cell.State].OnClass[cell.Symbol] is { } rule ? StepOnRule(state, cell.State, rule, isUseful) : null,
    };

    private TwoWayTransition? StepAtEnd(int state, int source, FinalOutput output)
    {
        if (state == Emitting)
        {
            return Spell(source, output.Emit, 0, Move.Stay, TwoWayTransition.Accept);
        }

        var uses = UsesOf(state, source, _usesAtEnd[source]);
        return uses is [var use] ? Spell(source, use.Word, use.Index + 1, Move.Stay, TwoWayTransition.Accept) : null;
    }

    private TwoWayTransition? StepOnRule(int state, int source, FrameRule rule, Func<int, bool> isUseful)
    {
        if (state == Emitting)
        {
            return Spell(source, rule.Emit, 0, Move.Right, Emitting);
        }

        if (IsIn(state))
        {
            var register = RegisterOf(state);
            var isLive = _slotOfRegister[rule.Target].TryGetValue(register, out var slot);
            return isLive ? Spell(source, rule.Values[slot], 0, Move.Right, Out(register)) : null;
        }

        // No value is emitted twice, so at most one branch of a fork is useful.
        var uses = UsesOf(state, source, _uses.GetOrAdd(rule, _ => rule.Uses()));
        if ((uses.Count == 1 ? uses : uses.FindAll(branch => isUseful(branch.Into))) is not [var use])
        {
            return null;
        }

        var next = use.Into == Use.Output ? Emitting : Out(machine.States[rule.Target].RegisterOfSlot[use.Into]);
        return Spell(source, use.Word, use.Index + 1, Move.Right, next);
    }

    private List<Use> UsesOf(int state, int source, ILookup<int, Use> uses) =>
        _slotOfRegister[source].TryGetValue(RegisterOf(state), out var slot) ? [.. uses[slot]] : [];

    /// <summary>Emits a word from an index up to its next variable, and goes left for that. If there is none, the word is done.</summary>
    private TwoWayTransition Spell(int source, Word word, int start, Move whenDone, int stateWhenDone)
    {
        var end = start;
        while (end < word.Items.Count && word.Items[end] is not RegisterItem)
        {
            end++;
        }

        var items = Enumerable.Range(start, end - start).Select(index => word.Items[index]);
        var text = end - start == word.Items.Count ? word : budget.Charge(Word.Of(items));
        return end < word.Items.Count && word.Items[end] is RegisterItem read
            ? new(text, Move.Left, In(machine.States[source].RegisterOfSlot[read.Register]))
            : new(text, whenDone, stateWhenDone);
    }
}
