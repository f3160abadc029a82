using System.Text;

namespace TransducerGen.Core.Machines;

/// <summary>
/// Text that is joined and shared in constant time. No part of a join is empty, so writing it out is linear in its length.
/// </summary>
internal sealed class InterpreterRope
{
    // Lengths stop growing here, past every budget, so that doubling cannot overflow.
    private const long Longest = 1L << 60;

    private readonly string? _text;
    private readonly InterpreterRope? _first;
    private readonly InterpreterRope? _second;

    public InterpreterRope(string text) => (_text, Length) = (text, text.Length);

    private InterpreterRope(InterpreterRope first, InterpreterRope second) =>
        (_first, _second, Length) = (first, second, Math.Min(first.Length + second.Length, Longest));

    public static InterpreterRope Empty { get; } = new("");

    public long Length { get; }

    public InterpreterRope Then(InterpreterRope next) => Length == 0 ? next : next.Length == 0 ? this : new(this, next);

    public void WriteTo(StringBuilder output)
    {
        Stack<InterpreterRope>? pending = null;
        for (var part = this; part is not null; part = pending is { Count: > 0 } ? pending.Pop() : null)
        {
            for (; part._text is null; part = part._first!)
            {
                (pending ??= []).Push(part._second!);
            }

            output.Append(part._text);
        }
    }
}
