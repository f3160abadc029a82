using System.Runtime.CompilerServices;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Tests.Analysis;

/// <summary>Shows what a word does to a machine by running it, with no code in common with the analyses.</summary>
internal static class Replay
{
    private static readonly ConditionalWeakTable<StreamingMachine, StreamingMachine[]> MarkedMachines = [];

    public static Budget NewBudget() => new("Testing", Limits.Default, CancellationToken.None);

    public static string Repeat(string word, int times) => string.Concat(Enumerable.Repeat(word, times));

    /// <summary>The state in which the interpreter is after an input; null if it has rejected.</summary>
    public static int? StateAfter(StreamingMachine machine, string input) => Trace(machine, 0, input)?.State;

    /// <summary>How many copies of a register's value a run puts into another register, or into the output.</summary>
    public static int Copies(StreamingMachine machine, int state, string input, int register, int? into) =>
        Trace(machine, state, input)?.Values[into ?? machine.Registers.Count].Count(mark => mark == MarkOf(register)) ?? 0;

    /// <summary>A text that two words share exactly when they are the same element of the machine's monoid.</summary>
    public static string Element(Machine machine, string word, bool keepsOrder = false) => string.Join(
        ";",
        Enumerable.Range(0, machine.StateCount).Select(state => machine switch
        {
            TwoWayMachine twoWay => $"{Exit(twoWay, state, word, fromLeft: true)},{Exit(twoWay, state, word, fromLeft: false)}",
            _ => Trace((StreamingMachine)machine, state, word) is var (target, values)
                ? $"{target}:{string.Join(",", values.Select(value => keepsOrder ? value : string.Concat(value.Order())))}"
                : "",
        }));

    /// <summary>The state in which a run ends, and the marks then in each register and, last, in the output.</summary>
    private static (int State, string[] Values)? Trace(StreamingMachine machine, int state, string input)
    {
        var starts = Enumerable.Range(0, machine.StateCount);
        var marked = MarkedMachines.GetValue(machine, _ => [.. starts.Select(start => Marked(machine, start))])[state];
        return Interpreter.Run(marked, "x" + input).Output?.Split('|') is [var output, .. var values, var last]
            ? (int.Parse(last, null), [.. values, output])
            : null;
    }

    /// <summary>
    /// The machine with its text erased. A first step puts a mark of its own in each register, and the end prints them all.
    /// </summary>
    private static StreamingMachine Marked(StreamingMachine machine, int start)
    {
        var registers = Enumerable.Range(0, machine.Registers.Count).ToList();
        var marks = registers.Select(r => new Assignment(r, Word.Of(new LiteralItem($"{MarkOf(r)}"))));
        var marking = new StreamingTransition(Word.Empty, Substitution.Of(marks), start + 1);
        var states = machine.States.Select((source, number) => new StreamingState(
            source.Name,
            [.. source.OnClass.Select(Erase)],
            new(Word.Of(
            [
                .. registers.SelectMany(r => new Item[] { new LiteralItem("|"), new RegisterItem(r) }),
                new LiteralItem($"|{number}"),
            ]))));
        return new(
            machine.Alphabet,
            machine.Registers,
            [new("Marking", [.. Enumerable.Repeat(marking, machine.Alphabet.Count)], null), .. states]);
    }

    private static char MarkOf(int register) => (char)(0x100 + register);

    private static StreamingTransition? Erase(StreamingTransition? rule) => rule is null ? null : new(
        Erase(rule.Emit),
        Substitution.Of(rule.Update.Assignments.Select(assignment => assignment with { Value = Erase(assignment.Value) })),
        rule.Target + 1);

    private static Word Erase(Word word) => Word.Of(word.Items.OfType<RegisterItem>());

    private static string Exit(TwoWayMachine machine, int state, string word, bool fromLeft)
    {
        int[] tape = [.. CodePoints.Of(word).Select(machine.Alphabet.ClassOf)];
        var head = fromLeft ? 0 : tape.Length - 1;
        if (tape.Length == 0)
        {
            return $"{(fromLeft ? "right" : "left")} {state}";
        }

        for (var steps = 0; steps <= tape.Length * machine.StateCount && machine.States[state].OnClass[tape[head]] is { } rule; steps++)
        {
            (state, head) = (rule.Target, head + (int)rule.Move);
            if (head < 0 || head == tape.Length)
            {
                return $"{(head < 0 ? "left" : "right")} {state}";
            }
        }

        return "";
    }
}
