using TransducerGen.Compiler.Emit;
using TransducerGen.Compiler.Planning;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Generator.Discovery;

/// <summary>What the attributes on one type ask for.</summary>
/// <param name="Host">Null if the type cannot take the generated members.</param>
/// <param name="MetadataName">The type's name with its namespace and arity, such as <c>App.Outer`1+Host</c>.</param>
/// <param name="Attributes">At least one; more is a fault.</param>
/// <param name="Faults">Those of the type and of its attributes' arguments.</param>
public sealed record Declaration(
    HostType? Host, string MetadataName, EquatableArray<AttributeArguments> Attributes, EquatableArray<Fault> Faults);

/// <summary>The arguments of one <c>[Sst]</c> or <c>[SstReplace]</c>.</summary>
/// <param name="Place">Where to report that no code can be generated: the Backend argument, or else the attribute's name.</param>
public sealed record AttributeArguments(LocatedDefinition? Inline, FileReference? File, Backend Backend, Place Place);

public sealed record LocatedDefinition(DefinitionSource Source, TextMap Map);

/// <param name="Path">As written in the attribute.</param>
public sealed record FileReference(string Path, Place Place);
