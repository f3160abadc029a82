using System.CommandLine;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Cli.Commands;

/// <summary>As with <c>cmp</c>, the status 1 always means that the two differ, and 2 that there is no answer.</summary>
internal sealed class CompareCommand : Command
{
    private readonly Argument<string> _left = new("LEFT") { Description = "An .sst definition." };
    private readonly Argument<string> _right = new("RIGHT") { Description = "The one to compare it with." };
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON object, with equal, input, left and right." };

    public CompareCommand(DefinitionLoader loader, Terminal terminal)
        : base("compare", "Prove that two definitions give the same result for every input (status 0), or show one where they differ (1).")
    {
        Add(_left);
        Add(_right);
        Add(_json);
        SetAction(parsed =>
        {
            var (left, right) = (loader.Load(parsed.GetRequiredValue(_left), parsed), loader.Load(parsed.GetRequiredValue(_right), parsed));
            var (equal, found) = Compare(left, right, loader);
            terminal.Print(parsed.GetValue(_json)
                ? JsonLine.Of(new { Equal = equal, found?.Input, Left = found?.Result, Right = found?.Other })
                : equal is null ? "" : Describe(left.Path, right.Path, found));
            return (int)(equal switch { true => ExitStatus.Done, false => ExitStatus.Refused, null => ExitStatus.Unusable });
        });
    }

    private static (bool? Equal, Counterexample? Found) Compare(DefinitionFile left, DefinitionFile right, DefinitionLoader loader)
    {
        if (Comparable(left) is not { } first || Comparable(right) is not { } second)
        {
            return (null, null);
        }

        try
        {
            var found = new DefinitionProver(left.Limits, CancellationToken.None).Compare(first, second);
            return (found is null, found);
        }
        catch (LimitExceededException exception)
        {
            loader.Report(left, new(FindingKind.Limit, first.Origin, $"It is undecided whether the two are equal. {exception.Message}"));
            return (null, null);
        }
    }

    // A failing test or requirement does not stand in the way: the comparison may show why it fails.
    private static Definition? Comparable(DefinitionFile file) =>
        file.Checked.Findings.Any(finding => finding.Kind == FindingKind.Unbounded) ? null : file.Checked.Definition;

    private static string Describe(string left, string right, Counterexample? found) => found is null
        ? $"{left} and {right} are equal.\n"
        : $"{left} and {right} differ.\n  input  {Spell(found.Input)}\n  left   {Spell(found.Result)}\n  right  {Spell(found.Other)}\n";

    private static string Spell(string? result) => result is null ? "reject" : SourceSpelling.OfString(result);
}
