using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Core.Definitions.Checks;

/// <summary>TGEN005: runs the <c>test</c> lines on the interpreter.</summary>
internal static class TestCheck
{
    public static void Run(CheckContext context)
    {
        var budget = context.BudgetFor("Running the tests");
        Func<string, RunResult> run = input => DefinitionInterpreter.Run(context.Definition, input, budget);
        var canUseMachine = context.IsRewrite && context.Definition.IsPlain;
        for (var index = 0; index < context.Definition.Tests.Count;)
        {
            var test = context.Definition.Tests[index];
            try
            {
                var result = run(test.Input);
                if (result.Output != test.Expected)
                {
                    context.Report(FindingKind.TestFails, test.Origin, $"{Explain(test, result)} Correct the rules, or the test.");
                }

                index++;
            }
            catch (LimitExceededException exception)
            {
                if (!canUseMachine || context.Definition.TryMachineWithin(context.Limits, context.Cancellation) is null)
                {
                    context.Report(FindingKind.Limit, test.Origin, exception.Message);
                    return;
                }

                // Backtracking costs more for each character than the one-pass machine does, which may still get through.
                (canUseMachine, budget) = (false, context.BudgetFor("Running the tests"));
                run = input => Interpreter.Run(context.Machine, input, budget);
            }
        }
    }

    private static string Explain(TestCase test, RunResult result)
    {
        var common = (test.Expected ?? "")
            .Zip(result.Output ?? "", (expected, actual) => expected == actual)
            .TakeWhile(same => same)
            .Count();
        var expected = test.Expected is null ? "reject" : Wording.Text(test.Expected, common);
        var actual = result switch
        {
            { Output: { } output } =>
                Wording.Text(output, common) + (common > 0 ? $", which differs from offset {Wording.Number(common)} on" : ""),
            { Reason: { } reason } => $"reject{Wording.Reason(reason)}",
            { Looped: true } => "reject, because the machine loops for ever",
            _ => result.RejectedAt == test.Input.Length
                ? "reject, at the end of the input"
                : $"reject, at offset {Wording.Number(result.RejectedAt)} of the input",
        };
        return $"The test of {Wording.Text(test.Input, Math.Min(Math.Max(result.RejectedAt, 0), test.Input.Length))} fails: "
            + $"expected {expected}, but the actual result is {actual}.";
    }
}
