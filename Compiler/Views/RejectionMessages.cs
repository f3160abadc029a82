using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Machines;

namespace TransducerGen.Compiler.Views;

/// <summary>
/// Carries the author's messages over a conversion. A construction merges and drops the states that reject, so a message cannot
/// follow its rule through one.
/// </summary>
internal static class RejectionMessages
{
    /// <summary>Copies what a one-pass machine accepts, and rejects the rest at the same place and in the same words.</summary>
    public static Machine GuardOf(StreamingMachine source, bool isTwoWay)
    {
        var copy = Word.Of(CharacterItem.It);
        if (!isTwoWay)
        {
            var states = source.States.Select(state => new StreamingState(
                state.Name,
                [.. state.OnClass.Select(rule => rule is null ? null : new StreamingTransition(copy, Substitution.Identity, rule.Target))],
                state.AtEnd is null ? null : new(Word.Empty)));
            return new StreamingMachine(source.Alphabet, [], [.. states]) { Refusals = source.Refusals };
        }

        var rows = source.States.Select((state, index) => new TwoWayState(
            state.Name,
            index == 0 ? new(Word.Empty, Move.Right, 0) : null,
            [.. state.OnClass.Select(rule => rule is null ? null : new TwoWayTransition(copy, Move.Right, rule.Target))],
            state.AtEnd is null ? null : new(Word.Empty, Move.Stay, TwoWayTransition.Accept)));
        return new TwoWayMachine(source.Alphabet, [.. rows]) { Refusals = source.Refusals };
    }

    /// <summary>The same machine, with one message for every way in which it rejects.</summary>
    public static Machine Saying(Machine machine, string message)
    {
        if (machine is StreamingMachine streaming)
        {
            var own = streaming.States.Select((state, index) => RefusalOf(index, state.OnClass, atBegin: false, state.AtEnd is null));
            return new StreamingMachine(machine.Alphabet, streaming.Registers, streaming.States) { Refusals = [.. own.OfType<Refusal>()] };
        }

        var rows = ((TwoWayMachine)machine).States;
        var refusals = rows.Select((state, index) => RefusalOf(index, state.OnClass, state.AtBegin is null, state.AtEnd is null));
        return new TwoWayMachine(machine.Alphabet, rows) { Refusals = [.. refusals.OfType<Refusal>()] };

        Refusal? RefusalOf<T>(int state, EquatableArray<T?> onClass, bool atBegin, bool atEnd)
            where T : class
        {
            var refused = machine.Alphabet.UnionOf(Enumerable.Range(0, onClass.Count).Where(index => onClass[index] is null));
            return refused.IsEmpty && !atBegin && !atEnd ? null : new(state, refused, atBegin, atEnd, message);
        }
    }

    /// <summary>Whether a function that the stage calls has messages, or one that such a function uses.</summary>
    public static bool AreInCallsOf(Definition stage) => stage.Callees.OfType<Function>()
        .SelectMany(function => function.Definition.SingleStages)
        .Any(called => AreIn(called) || AreInCallsOf(called));

    public static bool AreIn(Definition stage) => stage.Rules?.Otherwise is not null || stage.Machine is { Refusals.IsEmpty: false };
}
