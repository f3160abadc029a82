using System.Text.Json.Serialization;

namespace TransducerGen.Playground;

// What the page is told, as JSON. page/protocol.ts has the same types. Offsets count UTF-16 code units, as JavaScript does.

internal sealed record Place(int From, int To);

/// <param name="Place">Null for a finding in an imported file, which its message names.</param>
/// <param name="Replacement">Mends the fault when it is put at the place.</param>
internal sealed record Problem(string Id, string Severity, string Message, Place? Place, string? Replacement);

/// <param name="SampleInput">That of the first test, or else empty.</param>
internal sealed record CheckAnswer(string Verdict, IReadOnlyList<Problem> Problems, string SampleInput);

/// <param name="Output">Null unless the input is accepted.</param>
/// <param name="Note">Why there is no output, or not all of it.</param>
/// <param name="RejectedAt">An offset in the input. Null if there is no rejection, or a later stage made it.</param>
internal sealed record RunAnswer(string? Output, string? Note = null, int? RejectedAt = null);

internal sealed record NamedValue(string Name, string Value);

/// <param name="Note">Why there is no text.</param>
internal sealed record TextAnswer(string? Text, string? Note = null);

/// <summary>A run between two steps.</summary>
/// <param name="Cell">Under the head, as an index in the tape.</param>
/// <param name="Node">The id of the state in the diagram.</param>
/// <param name="Rule">The one that fires next, if it is written in the text that is shown.</param>
/// <param name="Emitted">By the step that led here.</param>
internal sealed record Frame(int Cell, string Node, string State, Place? Rule, IReadOnlyList<NamedValue> Registers, string Emitted);

/// <summary>One stage's machine, and its run.</summary>
/// <param name="Stages">The titles of all stages.</param>
/// <param name="Stage">The index of this one.</param>
internal sealed record StepsAnswer(IReadOnlyList<string> Stages, int Stage)
{
    /// <summary>For Graphviz.</summary>
    public string? Diagram { get; init; }

    /// <summary>The characters that the stage reads, as they are spelt in a definition, between <c>begin</c> and <c>end</c>.</summary>
    public IReadOnlyList<string> Tape { get; init; } = [];

    public IReadOnlyList<Frame> Frames { get; init; } = [];

    /// <summary>How the run ends, for the last frame.</summary>
    public string? Ending { get; init; }

    /// <summary>Why something is missing, and what else is needed to read the rest.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(CheckAnswer))]
[JsonSerializable(typeof(RunAnswer))]
[JsonSerializable(typeof(NamedValue[]))]
[JsonSerializable(typeof(TextAnswer))]
[JsonSerializable(typeof(StepsAnswer))]
internal sealed partial class AnswerJson : JsonSerializerContext;
