using System.Text;
using System.Text.Unicode;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;

namespace TransducerGen.Cli.Running;

/// <summary>
/// A machine takes longer to plan than to step through a line or two, so a short input goes to the interpreter that ran its tests.
/// It answers only where there is nothing to report. A rejection, another encoding and a costly run are left to the usual way.
/// </summary>
internal sealed class ShortInput(Definition definition, int maxLength)
{
    private static readonly Limits Allowance = new(MaxStates: 200);

    /// <summary>Null if it has no answer; <paramref name="input"/> then still gives all of the input.</summary>
    public byte[]? TryTransform(ref Stream input)
    {
        // Rules need little planning, and that interpreter backtracks on them.
        if (definition.SingleStages.All(stage => stage.Rules is not null)
            || Peek(ref input) is not { } whole
            || !Utf8.IsValid(whole) || whole.Contains((byte)0) || whole.AsSpan().StartsWith(Encoding.UTF8.Preamble))
        {
            return null;
        }

        try
        {
            var budget = new Budget("Running a short input", Allowance, CancellationToken.None);
            return DefinitionInterpreter.RunUtf8(definition, whole, budget).Output;
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }

    private byte[]? Peek(ref Stream input)
    {
        if (!input.CanSeek)
        {
            var pipe = new PeekedPipe(input, maxLength);
            input = pipe;
            return pipe.Whole;
        }

        // A device says that it is empty, and may not give the same bytes twice.
        if (input.Length == 0 || input.Length > maxLength)
        {
            return null;
        }

        var (start, head) = (input.Position, new byte[maxLength + 1]);
        var count = input.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        input.Position = start;
        return count <= maxLength ? head[..count] : null;
    }
}
