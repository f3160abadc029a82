using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.Frames;

/// <summary>
/// An SST in which each state has variables of its own, its slots. Constructions and reductions work in this form,
/// where a variable that a state does not need is simply absent, and nothing keeps its value unless a rule says so.
/// </summary>
internal sealed record FrameMachine(Alphabet Alphabet, EquatableArray<Register> Registers, EquatableArray<Frame> States)
{
    public bool IsCopyless => States.SelectMany(frame => frame.Rules).All(rule => rule.Uses().All(ofSlot => ofSlot.Count() == 1));

    /// <summary>Gives each state a slot for each of its live registers.</summary>
    public static FrameMachine Of(StreamingMachine machine, Budget budget)
    {
        var liveness = Liveness.Of(machine, budget);
        var live = Enumerable.Range(0, machine.StateCount).Select(liveness.LiveIn).ToArray();
        return new(machine.Alphabet, machine.Registers, machine.States.Select(FrameOf).ToEquatableArray());

        Frame FrameOf(StreamingState state, int index)
        {
            var slots = live[index].Select((register, slot) => (register, slot));
            var slotOf = slots.ToDictionary(pair => pair.register, pair => Word.OfRegister(pair.slot));
            return new(
                state.Name,
                live[index],
                Rules.Map(state.OnClass, transition => new FrameRule(
                    OverSlots(transition.Emit),
                    live[transition.Target].Select(register => OverSlots(transition.Update[register])).ToEquatableArray(),
                    transition.Target,
                    transition.Origin)),
                state.AtEnd is { } output ? output with { Emit = OverSlots(output.Emit) } : null,
                state.Origin);

            Word OverSlots(Word word) => word.Rewrite(register => slotOf[register], budget);
        }
    }

    /// <summary>
    /// Keeps each slot in its register. A register is cleared when it stops being a slot and is then left alone:
    /// so it is empty wherever it is not a slot, and never looks like a second copy of what it held.
    /// </summary>
    public StreamingMachine ToStreamingMachine(Budget budget)
    {
        var used = new Numbering<int>();
        foreach (var register in States.SelectMany(frame => frame.RegisterOfSlot).Distinct().OrderBy(register => register))
        {
            used.NumberOf(register);
        }

        var reads = Enumerable.Range(0, used.Count).Select(Word.OfRegister).ToArray();
        var registers = used.Values.Select(register => Registers[register]).ToEquatableArray();
        return new(Alphabet, registers, States.Select(StateOf).ToEquatableArray());

        StreamingState StateOf(Frame frame)
        {
            budget.Spend(Alphabet.Count);
            var output = frame.AtEnd is null ? null : frame.AtEnd with { Emit = OverRegisters(frame.AtEnd.Emit) };
            return new(frame.Name, Rules.Share(Rules.Map(frame.OnClass, TransitionOf)), output, frame.Origin);

            StreamingTransition TransitionOf(FrameRule rule)
            {
                var assigned = States[rule.Target].RegisterOfSlot;
                budget.Spend(Cost.Entry + frame.SlotCount + assigned.Count);
                var values = assigned.Select((register, slot) => new Assignment(used.NumberOf(register), OverRegisters(rule.Values[slot])));
                var clears = frame.RegisterOfSlot.Except(assigned).Select(register => new Assignment(used.NumberOf(register), Word.Empty));
                return new(OverRegisters(rule.Emit), Substitution.Of(values.Concat(clears)), rule.Target, rule.Origin);
            }

            Word OverRegisters(Word word) => word.Rewrite(slot => reads[used.NumberOf(frame.RegisterOfSlot[slot])], budget);
        }
    }

    /// <summary>For each state, the rules that lead to it.</summary>
    public List<(int Source, FrameRule Rule)>[] Incoming()
    {
        var incoming = States.Select(_ => new List<(int, FrameRule)>()).ToArray();
        for (var state = 0; state < States.Count; state++)
        {
            foreach (var rule in States[state].Rules)
            {
                incoming[rule.Target].Add((state, rule));
            }
        }

        return incoming;
    }
}
