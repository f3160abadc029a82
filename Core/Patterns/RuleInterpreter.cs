using System.Text;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Core.Patterns;

/// <summary>
/// The meaning of rewrite rules, written to be plainly right: generated code and the one-pass machine are compared with it.
/// </summary>
public static class RuleInterpreter
{
    /// <summary>Null if the input is rejected.</summary>
    /// <param name="applied">Is told the index of the rule for each match.</param>
    /// <exception cref="LimitExceededException">The run is too long, or its output too large.</exception>
    public static string? Run(RuleSet rules, string input, Budget budget, Action<int>? applied = null) =>
        Run(rules, InterpreterTape.OfUtf16(input, rules.ReadsCodeUnits), budget, applied).Output;

    public static byte[]? RunUtf8(RuleSet rules, byte[] input, Budget budget) =>
        RunUnits(rules, InterpreterTape.UnitsOf(input), utf8: true, budget).Output is { } output ? InterpreterTape.BytesOf(output) : null;

    /// <summary>On code units as <see cref="InterpreterTape"/> holds them.</summary>
    internal static RunResult RunUnits(RuleSet rules, string units, bool utf8, Budget budget)
    {
        if (!utf8 || !rules.ReadsCodeUnits)
        {
            return Run(rules, InterpreterTape.OfUnits(units, utf8, rules.ReadsCodeUnits), budget, null);
        }

        // Halves exist only in UTF-16, so the functions that these rules call get UTF-16 too.
        var result = rules.Callees.Any()
            ? RunUnits(rules, InterpreterTape.OfUnits(units, isUtf8: true).Decode(), utf8: false, budget)
            : Run(rules, InterpreterTape.OfUnits(units, isUtf8: true, splitsPairs: true), budget, null);
        var bytes = result.Output is null
            ? null
            : rules.Callees.Any() ? Encoding.UTF8.GetBytes(result.Output) : InterpreterTape.BytesOf(result.Output);
        return bytes is null ? result : RunResult.Accepted(InterpreterTape.UnitsOf(bytes));
    }

    private static RunResult Run(RuleSet rules, InterpreterTape text, Budget budget, Action<int>? applied)
    {
        var matchers = rules.Rules.Select(rule => new RuleMatcher(rule, text, budget)).ToList();
        var output = new StringBuilder();
        for (int position = 0, previousEnd = 0; position <= text.Count;)
        {
            var end = position;
            for (var index = 0; index < matchers.Count; index++)
            {
                if (matchers[index].MatchAt(position, previousEnd) is not { } match)
                {
                    continue;
                }

                applied?.Invoke(index);
                if (Write(rules.Rules[index].Replacement, rules.Rules[index], match, output) is { } rejection)
                {
                    return rejection with { RejectedAt = text.OffsetOf(position) };
                }

                previousEnd = end = match(0)!.Value.End;
                break;
            }

            // Where nothing matches, and after an empty match, one character is copied.
            if (end == position && end++ < text.Count)
            {
                if (rules.Otherwise is { Message: var message })
                {
                    return new(null, text.OffsetOf(position), Looped: false) { Reason = message };
                }

                output.Append(text.Apply(CharacterItem.It, position));
            }

            position = end;
        }

        return RunResult.Accepted(output.ToString());

        // Gives the rejection of a call, if there is one.
        RunResult? Write(Word word, ParsedRule rule, Func<int, TextRange?> match, StringBuilder written)
        {
            foreach (var item in word.Items)
            {
                var argument = new StringBuilder();
                var result = item switch
                {
                    LiteralItem literal => RunResult.Accepted(text.Encode(literal.Text)),
                    CallItem call =>
                        Write(call.Argument, rule, match, argument) ?? call.Callee.Apply(argument.ToString(), text.IsUtf8, budget),
                    _ => RunResult.Accepted(TextOf(rule.Slots[((RegisterItem)item).Register], match)),
                };
                if (result.Output is null)
                {
                    return result;
                }

                budget.Spend(1 + result.Output.Length);
                written.Append(result.Output);
            }

            return null;
        }

        string TextOf(Slot slot, Func<int, TextRange?> match)
        {
            var captured = match(slot.Group) ?? default;
            budget.Spend((long)captured.Length * (slot.Digits - 1));
            return string.Concat(
                Enumerable.Range(captured.Start, captured.Length).Select(index => text.Apply(new(slot.Function, slot.Digits), index)));
        }
    }
}
