using System.Reflection;
using Microsoft.CodeAnalysis;
using TransducerGen.Core;

namespace TransducerGen.Generator.Diagnostics;

/// <summary>The diagnostics. Each is spelt out in constants and in a field, which is what release tracking can read.</summary>
public static class Descriptors
{
    private const string Category = "TransducerGen";
    private const string Message = "{0}";

    // A broken definition must not build. The first tag defeats NoWarn and #pragma, and the second [SuppressMessage].
    private static readonly string[] Fixed = [WellKnownDiagnosticTags.NotConfigurable, WellKnownDiagnosticTags.Compiler];

    private static readonly DiagnosticDescriptor Syntax =
        new("TGEN001", "The definition has a syntax error", Message, Category, DiagnosticSeverity.Error, true, null, Help("tgen001"),
            Fixed);

    private static readonly DiagnosticDescriptor Name =
        new("TGEN002", "A name is unknown or declared twice", Message, Category, DiagnosticSeverity.Error, true, null, Help("tgen002"),
            Fixed);

    private static readonly DiagnosticDescriptor Host =
        new("TGEN003", "The host type or the attribute cannot be used", Message, Category, DiagnosticSeverity.Error, true, null,
            Help("tgen003"), Fixed);

    private static readonly DiagnosticDescriptor File =
        new("TGEN004", "The file is missing, ambiguous or not readable as text", Message, Category, DiagnosticSeverity.Error, true, null,
            Help("tgen004"), Fixed);

    private static readonly DiagnosticDescriptor TestFails =
        new("TGEN005", "A test fails", Message, Category, DiagnosticSeverity.Error, true, null, Help("tgen005"), Fixed);

    private static readonly DiagnosticDescriptor Limit =
        new("TGEN006", "A limit is passed", Message, Category, DiagnosticSeverity.Error, true, null, Help("tgen006"), Fixed);

    private static readonly DiagnosticDescriptor HiddenRuntime =
        new("TGEN007", "The library's users will lack the runtime", Message, Category, DiagnosticSeverity.Warning, true, null,
            Help("tgen007"));

    private static readonly DiagnosticDescriptor Unbounded =
        new("TGEN010", "The transducer is unbounded", Message, Category, DiagnosticSeverity.Error, true, null, Help("tgen010"), Fixed);

    private static readonly DiagnosticDescriptor BoundExceeded =
        new("TGEN011", "The required bound does not hold", Message, Category, DiagnosticSeverity.Error, true, null, Help("tgen011"), Fixed);

    private static readonly DiagnosticDescriptor Periodic =
        new("TGEN012", "The transducer is not aperiodic", Message, Category, DiagnosticSeverity.Warning, true, null, Help("tgen012"));

    private static readonly DiagnosticDescriptor AperiodicityRequired =
        new("TGEN013", "Required aperiodicity does not hold", Message, Category, DiagnosticSeverity.Error, true, null, Help("tgen013"),
            Fixed);

    private static readonly DiagnosticDescriptor AperiodicityUndecided =
        new("TGEN014", "Aperiodicity is undecided", Message, Category, DiagnosticSeverity.Info, true, null, Help("tgen014"));

    private static readonly DiagnosticDescriptor NotTotal =
        new("TGEN015", "Required totality does not hold", Message, Category, DiagnosticSeverity.Error, true, null, Help("tgen015"), Fixed);

    private static readonly DiagnosticDescriptor OutputFails =
        new("TGEN016", "A claim about the output fails", Message, Category, DiagnosticSeverity.Error, true, null, Help("tgen016"), Fixed);

    private static readonly DiagnosticDescriptor RelationFails =
        new("TGEN017", "A required equality fails", Message, Category, DiagnosticSeverity.Error, true, null, Help("tgen017"), Fixed);

    private static readonly DiagnosticDescriptor Unused =
        new("TGEN020", "A state, rule or register has no effect", Message, Category, DiagnosticSeverity.Warning, true, null,
            Help("tgen020"));

    private static readonly DiagnosticDescriptor Loops =
        new("TGEN021", "The two-way transducer can loop for ever", Message, Category, DiagnosticSeverity.Warning, true, null,
            Help("tgen021"));

    private static readonly DiagnosticDescriptor AcceptsNothing =
        new("TGEN022", "No input is accepted", Message, Category, DiagnosticSeverity.Warning, true, null, Help("tgen022"));

    private static readonly DiagnosticDescriptor UnknownGroup =
        new("TGEN023", "The replacement names a group that the pattern lacks", Message, Category, DiagnosticSeverity.Warning, true, null,
            Help("tgen023"));

    private static readonly DiagnosticDescriptor UnsupportedPattern =
        new("TGEN030", "The pattern uses a feature that is not supported", Message, Category, DiagnosticSeverity.Error, true, null,
            Help("tgen030"), Fixed);

    private static readonly DiagnosticDescriptor ReadingUnchosen =
        new("TGEN031", "The pattern speaks of surrogates and chooses no reading", Message, Category, DiagnosticSeverity.Warning, true, null,
            Help("tgen031"));

    private static readonly DiagnosticDescriptor MovableCall =
        new("TGEN100", "Regex.Replace can be a transducer", Message, Category, DiagnosticSeverity.Info, true, null, Help("tgen100"));

    /// <summary>About C# code, and so the one that is no kind of finding.</summary>
    public static DiagnosticDescriptor Movable => MovableCall;

    /// <summary>One for each kind of finding.</summary>
    public static ImmutableArray<DiagnosticDescriptor> All { get; } = ImmutableArray.Create(new[]
    {
        Syntax, Name, Host, File, TestFails, Limit, HiddenRuntime, Unbounded, BoundExceeded, Periodic,
        AperiodicityRequired, AperiodicityUndecided, NotTotal, OutputFails, RelationFails,
        Unused, Loops, AcceptsNothing, UnknownGroup, UnsupportedPattern, ReadingUnchosen,
    });

    public static DiagnosticDescriptor Of(FindingKind kind)
    {
        var id = Finding.IdOf(kind);
        return All.First(descriptor => descriptor.Id == id);
    }

    // An editor can only follow an absolute link, so a package that was built without a RepositoryUrl gives none.
    private static string? Help(string anchor)
    {
        var metadata = typeof(Descriptors).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
        var repository = metadata.FirstOrDefault(entry => entry.Key == "RepositoryUrl")?.Value?.TrimEnd('/');
        if (repository?.StartsWith("http", StringComparison.Ordinal) != true)
        {
            return null;
        }

        var home = repository.EndsWith(".git", StringComparison.Ordinal) ? repository[..^4] : repository;
        return $"{home}/blob/HEAD/docs/diagnostics.md#{anchor}";
    }
}
