using System.Text;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Tests.Patterns;

/// <summary>
/// Compares the one-pass machine of rules, where they have one, and the bound on their output with the reference interpreter.
/// </summary>
internal static class MachineAgreement
{
    public static void Check(EquatableArray<RewriteRule> written, RewriteResult result, IEnumerable<string> inputs)
    {
        var rules = result.Rules!;
        var (bound, utf8Bound) = (RuleOutputBound.Of(rules, utf8: false), RuleOutputBound.Of(rules, utf8: true));
        foreach (var input in inputs)
        {
            var output = rules.Run(input);
            Require(output.Length <= (bound.PerUnit * input.Length) + bound.Constant, input, $"passes {bound}");
            Require(result.Machine is null || result.Machine.Run(input) == output, input, "differs in the machine");
            if (!Ascii.IsValid(input) || !Ascii.IsValid(output))
            {
                var bytes = Encoding.UTF8.GetBytes(input);
                var utf8 = RuleInterpreter.RunUtf8(rules, bytes, Rewrites.NewBudget())!;
                Require(utf8.SequenceEqual(Encoding.UTF8.GetBytes(rules.Run(Encoding.UTF8.GetString(bytes)))), input, "differs in UTF-8");
                Require(utf8.Length <= (utf8Bound.PerUnit * bytes.Length) + utf8Bound.Constant, input, $"passes {utf8Bound} in UTF-8");
                Require(
                    result.Machine is null || utf8.SequenceEqual(Interpreter.RunUtf8(result.Machine, bytes).Output!),
                    input,
                    "differs in bytes");
            }
        }

        void Require(bool holds, string input, string fault)
        {
            if (!holds)
            {
                Assert.Fail($"{Rewrites.Describe(written)} on {SourceSpelling.OfString(input)} {fault}");
            }
        }
    }
}
