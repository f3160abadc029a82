using TransducerGen.Core.Constructions.Copies;
using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions;

/// <summary>
/// From a k-bounded SST to a 1-bounded one: section 6 of the paper. The states stay, and each register gets a copy for each place
/// that it can have in the rest of the output. A place is known by the demand of the output that comes before it.
/// Two places in one output differ in how often the register itself comes before, so no copy is emitted twice, even by an end rule.
/// </summary>
public sealed class BoundedToOneBounded
{
    private readonly FrameMachine _source;
    private readonly Budget _budget;
    private readonly Kinship _kinship;
    private readonly Numbering<Copy>[] _copies;
    private readonly Queue<(int State, Copy Copy)> _pending = new();

    // The source's words over copies. Copies leave the queue in the order of their numbers, which is that of a rule's values.
    private readonly Dictionary<FrameRule, (Word Emit, List<Word> Values)> _rules = new(SameInstance<FrameRule>.Comparer);
    private readonly List<Word> _finalOutputs = [];

    private BoundedToOneBounded(FrameMachine source, Budget budget)
    {
        (_source, _budget) = (source, budget);
        _kinship = new(_source, budget);
        _copies = [.. source.States.Select(_ => new Numbering<Copy>())];
    }

    /// <summary>The machine as constructed, with no reduction.</summary>
    /// <exception cref="LimitExceededException">
    /// It is too large, as it is for a machine whose output grows faster than its input.
    /// </exception>
    public static StreamingMachine Build(StreamingMachine machine, Budget budget) =>
        new BoundedToOneBounded(FrameMachine.Of(machine, budget), budget).Build().ToStreamingMachine(budget);

    /// <summary>Whether some run, its end rule included, emits the same value twice.</summary>
    public static bool IsNeededFor(StreamingMachine machine, Budget budget)
    {
        var frames = FrameMachine.Of(machine, budget);
        return frames.IsCopyless
            ? frames.States.Any(frame => frame.UsesAtEnd().Any(ofSlot => ofSlot.Count() > 1))
            : new BoundedToOneBounded(frames, budget).FindCopies().Any(copy => !copy.Before.IsEmpty);
    }

    private FrameMachine Build()
    {
        // The search is lazy, and has filled in the rules once it has run to its end.
        foreach (var copy in FindCopies())
        {
            _budget.Spend((10 * Cost.Entry) + copy.Before.Count);
        }

        var registers = new Numbering<(int Original, int Rank)>();
        var states = _source.States.Select((frame, state) =>
            frame.MapRules(rule => rule with { Emit = _rules[rule].Emit, Values = _rules[rule].Values.ToEquatableArray() }) with
            {
                RegisterOfSlot = RegistersOf(state, registers),
                AtEnd = frame.AtEnd is { } output ? output with { Emit = _finalOutputs[state] } : null,
            }).ToEquatableArray();
        return new(_source.Alphabet, Name(registers.Values), states);
    }

    /// <summary>
    /// The emitted words ask for the first copies. Each copy then asks, through every rule into its state, for those it is made of.
    /// </summary>
    private IEnumerable<Copy> FindCopies()
    {
        for (var state = 0; state < _source.States.Count; state++)
        {
            _finalOutputs.Add(OverCopies(state, _source.States[state].AtEnd?.Emit ?? Word.Empty, new(_budget)));
            foreach (var rule in _source.States[state].Rules)
            {
                _rules[rule] = (OverCopies(state, rule.Emit, new(_budget)), []);
            }
        }

        var incoming = _source.Incoming();
        while (_pending.Count > 0)
        {
            var (state, copy) = _pending.Dequeue();
            yield return copy;
            foreach (var (source, rule) in incoming[state])
            {
                _rules[rule].Values.Add(OverCopies(source, rule.Values[copy.Slot], DemandBefore(copy, rule)));
            }
        }
    }

    /// <summary>
    /// What precedes a copy in the output, seen from before a rule: the rule's own output, then what preceded the copy after it.
    /// </summary>
    private Demand DemandBefore(Copy copy, FrameRule rule)
    {
        var demand = new Demand(_budget);
        demand.Add(rule.Emit, 1);
        foreach (var (slot, count) in copy.Before)
        {
            demand.Add(rule.Values[slot], count);
        }

        return demand;
    }

    /// <summary>Gives each read in a word the copy for its place.</summary>
    private Word OverCopies(int state, Word word, Demand before) => word.Rewrite(
        slot =>
        {
            var copy = new Copy(slot, before.On(_kinship.FamilyOf(state, slot)));
            before.Add(slot, 1);
            if (!_copies[state].TryGetNumber(copy, out _))
            {
                _pending.Enqueue((state, copy));
            }

            return _budget.Charge(Word.OfRegister(_copies[state].NumberOf(copy)));
        },
        _budget);

    private EquatableArray<int> RegistersOf(int state, Numbering<(int Original, int Rank)> registers)
    {
        var originals = _source.States[state].RegisterOfSlot;
        var ranks = new int[originals.Count];
        return _copies[state].Values.Select(copy => registers.NumberOf((originals[copy.Slot], ranks[copy.Slot]++))).ToEquatableArray();
    }

    private EquatableArray<Register> Name(IEnumerable<(int Original, int Rank)> copies)
    {
        var names = new UniqueNames(_source.Registers.Select(register => register.Name));
        return copies.Select(copy => Named(_source.Registers[copy.Original], copy.Rank)).ToEquatableArray();

        Register Named(Register original, int rank) => rank == 0 ? original : original with { Name = names.Take(original.Name) };
    }

    /// <param name="Before">
    /// The demand of the preceding output on the slot's family. The other slots never hold a value of this one.
    /// </param>
    private readonly record struct Copy(int Slot, EquatableArray<(int Slot, int Count)> Before);
}
