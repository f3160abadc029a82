using TransducerGen.Compiler.Tuning;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Planning;

/// <summary>Chooses the one vector loop of a node from the arms that lead back to it.</summary>
internal static class LoopPlanner
{
    public static LoopPlan? Choose(int node, IEnumerable<Branch> branches)
    {
        var returning = branches
            .Where(branch => branch.Step is { Move: not Move.Stay, RopeOperations.IsEmpty: true, Offsets.IsEmpty: true } step
                && step.Target == node)
            .Select(branch => (branch.Guard, Step: branch.Step!))
            .ToList();
        var scan = returning
            .Where(arm => CanScan(arm.Step))
            .Select(arm => new ScanLoop(arm.Guard, arm.Step))
            .OrderByDescending(loop => CharacterFrequency.Of(loop.Passed))
            .FirstOrDefault();
        var table = TableOf(returning.Where(arm => arm.Step is { Move: Move.Right, Counts.IsEmpty: true }));

        // A table handles one replaced character at a time, so a scan that skips or fills most of the text beats it.
        var scanWins = table is null
            || (scan is not null && (scan.Copies ? table.Passed == scan.Passed : !scan.IsNarrow || IsAllThatReturns(scan)));
        return scanWins ? scan : table;

        bool IsAllThatReturns(ScanLoop loop) =>
            CharacterFrequency.Of(table.Passed.Except(loop.Passed)) < CharacterFrequency.Of(loop.Passed);
    }

    /// <summary>
    /// What a row of literals and functions of the current character gives for an ASCII character; null for other pieces.
    /// </summary>
    public static string? ConstantOutput(IEnumerable<Piece> pieces, char character)
    {
        var texts = pieces.Select(piece => piece switch
        {
            TextPiece literal => literal.Text,
            SlicePiece { IsCurrentCharacter: true } slice => Interpreter.Apply(slice.Function, character),
            _ => null,
        }).ToList();
        return texts.Contains(null) ? null : string.Concat(texts);
    }

    private static bool CanScan(Step step) =>
        (step.Output is [] or [TextPiece] || step.Output == [SlicePiece.It])
            && step.Counts.All(update => update.Value.Variables == [update.Variable]);

    private static TableLoop? TableOf(IEnumerable<(CodePointSet Guard, Step Step)> arms)
    {
        var passed = new List<CodePointSet>();
        var replacements = new List<(char Character, string Text)>();
        foreach (var (guard, step) in arms)
        {
            if (step.Output == [SlicePiece.It])
            {
                passed.Add(guard);
                continue;
            }

            foreach (char character in guard.Intersect(CodePointSet.Ascii).CodePoints.Select(value => (char)value))
            {
                if (ConstantOutput(step.Output, character) is { Length: <= TableLoop.MaxTextLength } text && text.All(unit => unit < 128))
                {
                    passed.Add(CodePointSet.Of(character));
                    if (text != character.ToString())
                    {
                        replacements.Add((character, text));
                    }
                }
            }
        }

        var table = new TableLoop(CodePointSet.UnionOf(passed), [.. replacements.OrderBy(replacement => replacement.Character)]);
        return replacements.Count > 0 && CharacterFrequency.Of(table.Passed) >= 0.3 ? table : null;
    }
}
