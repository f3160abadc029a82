using TransducerGen.Compiler.Emit;
using TransducerGen.Compiler.Planning;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Generator.Discovery;

/// <summary>All that decides one generated file. It holds no position, so moving a definition leaves it equal.</summary>
/// <param name="Host">Null if there is no usable type, and the definition is only checked.</param>
/// <param name="Source">Null if there is no usable definition, and the host gets members that throw.</param>
public sealed record Job(HostType? Host, DefinitionSource? Source, Backend Backend, Limits Limits);

/// <summary>A job, and where to report what comes of it.</summary>
/// <param name="Place">Where to report that no code can be generated.</param>
public sealed record CatalogEntry(Job Job, TextMap? Map, Place Place);

/// <summary>Every transducer of a project, with the faults found in pairing types and definitions.</summary>
/// <param name="Warnings">About the project as a whole.</param>
public sealed record Catalog(
    EquatableArray<CatalogEntry> Entries, EquatableArray<Fault> Faults, EquatableArray<Fault> Warnings, bool AnalyzersRun);
