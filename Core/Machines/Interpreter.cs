using System.Text;

namespace TransducerGen.Core.Machines;

/// <param name="Output">Null if the input is rejected.</param>
/// <param name="RejectedAt">The offset of the character with no rule, or the length if the input ended early; -1 if it is accepted.</param>
/// <param name="Looped">Whether it is rejected because a two-way run would never end.</param>
public sealed record RunResult(string? Output, int RejectedAt, bool Looped)
{
    /// <summary>
    /// For a rejection: the author's message, after the stage or the function that it comes from. Null if there is neither.
    /// </summary>
    public string? Reason { get; init; }

    public static RunResult Accepted(string output) => new(output, -1, Looped: false);

    /// <summary>The same, as a rejection by a part of a definition, such as "stage 2".</summary>
    public RunResult Within(string part) =>
        Output is null ? this with { Reason = Reason is null ? $"in {part}" : $"in {part}: {Reason}" } : this;
}

/// <summary>As <see cref="RunResult"/>, in bytes.</summary>
public sealed record Utf8RunResult(byte[]? Output, int RejectedAt);

/// <summary>One rule firing, or the finding that none does.</summary>
/// <param name="Position">The head's offset in the input: -1 on begin, and the length on end.</param>
/// <param name="Rule">Where the rule stands in the definition; null if the input is rejected here.</param>
/// <param name="Registers">Their values afterwards.</param>
public sealed record RunStep(int Position, int State, TextRange? Rule, EquatableArray<string> Registers, string Emitted);

/// <summary>
/// The meaning of a machine, written to be plainly right: generated code and constructions are compared with it.
/// Its time is linear in the input and the output together.
/// </summary>
public sealed class Interpreter
{
    // In units of the budget. A join is a node that stays in memory until the run ends.
    private const int WorkPerJoin = 6;

    private readonly InterpreterTape _tape;
    private readonly Budget _budget;
    private readonly Action<RunStep>? _observe;
    private readonly StringBuilder _output = new();
    private InterpreterRope[] _registers = [];
    private RunResult? _rejectedCall;

    private Interpreter(InterpreterTape tape, Budget? budget, Action<RunStep>? observe)
    {
        (_tape, _observe) = (tape, observe);
        _budget = budget ?? new("Running the definition", new(MaxStates: int.MaxValue), CancellationToken.None);
    }

    public static RunResult Run(Machine machine, string input) => new Interpreter(InterpreterTape.OfUtf16(input), null, null).Run(machine);

    /// <summary>Charges each step and each unit of output to a budget, before the memory for it is taken.</summary>
    /// <param name="observe">Is told of each step.</param>
    /// <exception cref="LimitExceededException">The run is too long, or its output too large.</exception>
    public static RunResult Run(Machine machine, string input, Budget budget, Action<RunStep>? observe = null) =>
        new Interpreter(InterpreterTape.OfUtf16(input), budget, observe).Run(machine);

    /// <summary>What a function of <c>it</c> gives for one character.</summary>
    public static string Apply(CharacterItem function, char character) => InterpreterTape.OfUtf16(character.ToString()).Apply(function, 0);

    public static Utf8RunResult RunUtf8(Machine machine, byte[] input)
    {
        var result = new Interpreter(InterpreterTape.OfUtf8(input), null, null).Run(machine);
        return new(result.Output is null ? null : InterpreterTape.BytesOf(result.Output), result.RejectedAt);
    }

    internal static RunResult Run(Machine machine, InterpreterTape tape, Budget budget) => new Interpreter(tape, budget, null).Run(machine);

    private RunResult Run(Machine machine)
    {
        var result = machine is StreamingMachine streaming ? Run(streaming) : Run((TwoWayMachine)machine);
        return _rejectedCall ?? result;
    }

    private RunResult Run(StreamingMachine machine)
    {
        _registers = [.. Enumerable.Repeat(InterpreterRope.Empty, machine.Registers.Count)];
        var state = 0;
        for (var head = 0; head < _tape.Count; head++)
        {
            if (machine.States[state].OnClass[machine.Alphabet.ClassOf(_tape[head])] is not { } transition)
            {
                return Rejected(machine, head, state);
            }

            Fire(head, state, transition.Origin, transition.Emit, transition.Update);
            state = transition.Target;
        }

        if (machine.States[state].AtEnd is not { } final)
        {
            return Rejected(machine, _tape.Count, state);
        }

        Fire(_tape.Count, state, final.Origin, final.Emit, Substitution.Identity);
        return Accepted();
    }

    private RunResult Run(TwoWayMachine machine)
    {
        // Brent's method: a run that loops comes back to the place it was in at some power of two of its steps.
        var (head, state) = (-1, 0);
        var remembered = (head, state);
        for (long steps = 1; ; steps++)
        {
            var row = machine.States[state];
            var rule = head < 0 ? row.AtBegin : head == _tape.Count ? row.AtEnd : row.OnClass[machine.Alphabet.ClassOf(_tape[head])];
            if (rule is not { } transition)
            {
                return Rejected(machine, head, state);
            }

            Fire(head, state, transition.Origin, transition.Emit, Substitution.Identity);
            if (transition.Accepts)
            {
                return Accepted();
            }

            (head, state) = (head + (int)transition.Move, transition.Target);
            if ((head, state) == remembered)
            {
                return new(null, _tape.OffsetOf(Math.Max(head, 0)), Looped: true);
            }

            remembered = (steps & (steps - 1)) == 0 ? (head, state) : remembered;
        }
    }

    private void Fire(int head, int state, TextRange rule, Word emit, Substitution update)
    {
        _budget.Spend(1);
        var emitted = Evaluate(emit, head);
        if (!update.Assignments.IsEmpty)
        {
            var values = new InterpreterRope[update.Assignments.Count];
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = Evaluate(update.Assignments[i].Value, head);
            }

            for (var i = 0; i < values.Length; i++)
            {
                _registers[update.Assignments[i].Register] = values[i];
            }
        }

        Write(emitted, _output);
        Observe(head, state, rule, emitted);
    }

    private void Observe(int head, int state, TextRange? rule, InterpreterRope emitted) =>
        _observe?.Invoke(new(
            head < 0 ? -1 : _tape.OffsetOf(head), state, rule, _registers.Select(TextOf).ToEquatableArray(), TextOf(emitted)));

    private InterpreterRope Evaluate(Word word, int head)
    {
        var value = InterpreterRope.Empty;
        _budget.Spend(Math.Max(word.Items.Count, (word.Items.Count - 1) * WorkPerJoin));
        foreach (var item in word.Items)
        {
            value = value.Then(item switch
            {
                RegisterItem read => _registers[read.Register],
                LiteralItem literal => new(_tape.Encode(literal.Text)),
                CallItem call => Call(call, head),
                _ => new(_tape.Apply((CharacterItem)item, head)),
            });
        }

        return value;
    }

    // The first call that rejects decides the result, whatever the machine goes on to do.
    private InterpreterRope Call(CallItem call, int head)
    {
        var result = call.Callee.Apply(TextOf(Evaluate(call.Argument, head)), _tape.IsUtf8, _budget);
        _rejectedCall ??= result.Output is null ? result with { RejectedAt = _tape.OffsetOf(Math.Max(head, 0)) } : null;
        return new(result.Output ?? "");
    }

    private StringBuilder Write(InterpreterRope value, StringBuilder text)
    {
        _budget.Spend(value.Length);
        value.WriteTo(text);
        return text;
    }

    private string TextOf(InterpreterRope value) => Write(value, new()).ToString();

    private RunResult Accepted() => new(_output.ToString(), -1, Looped: false);

    private RunResult Rejected(Machine machine, int head, int state)
    {
        Observe(head, state, null, InterpreterRope.Empty);
        var refusal = machine.Refusals.FirstOrDefault(refusal => refusal.State == state
            && (head < 0 ? refusal.AtBegin : head == _tape.Count ? refusal.AtEnd : refusal.Characters.Contains(_tape[head])));
        return new(null, _tape.OffsetOf(Math.Max(head, 0)), Looped: false) { Reason = refusal?.Message };
    }
}
