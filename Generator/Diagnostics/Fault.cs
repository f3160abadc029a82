using Microsoft.CodeAnalysis;
using TransducerGen.Core;

namespace TransducerGen.Generator.Diagnostics;

/// <summary>A diagnostic as a value that the incremental pipeline can compare.</summary>
/// <param name="Place">Null for a fault of the project as a whole.</param>
public sealed record Fault(FindingKind Kind, Place? Place, string Message)
{
    /// <summary>What a code fix can do about it.</summary>
    public Mend? Mend { get; init; }

    /// <summary>
    /// Whether reporting it cannot be left to the analyzers: either they cannot see it, or the host gets no members,
    /// and only an error from a generator stops the compiler before it complains of every call.
    /// </summary>
    public bool NeedsGenerator { get; init; }

    public bool IsError => Finding.SeverityOf(Kind) == Severity.Error;

    public Diagnostic ToDiagnostic(Func<Place, Location> locate) => Diagnostic.Create(
        Descriptors.Of(Kind),
        Place is null ? Location.None : locate(Place),
        Mend is null ? null : Mend.MorePlaces.Prepend(Mend.Place).Select(locate),
        Mend?.ToProperties(),
        Message);
}
