using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TransducerGen.Compiler.Planning;
using TransducerGen.Core;
using TransducerGen.Core.Definitions;
using TransducerGen.Core.Patterns;
using TransducerGen.Generator.Diagnostics;

namespace TransducerGen.Generator.Discovery;

/// <summary>Reads the arguments of one attribute, and adds what is wrong with them to <paramref name="faults"/>.</summary>
internal sealed class AttributeReader(AttributeData attribute, Compilation compilation, List<Fault> faults, CancellationToken cancellation)
{
    private readonly AttributeSyntax _syntax = (AttributeSyntax)attribute.ApplicationSyntaxReference!.GetSyntax(cancellation);

    private SeparatedSyntaxList<AttributeArgumentSyntax> Arguments => _syntax.ArgumentList?.Arguments ?? default;

    private bool IsReplace => attribute.AttributeClass!.Name == "SstReplaceAttribute";

    /// <summary>Whether it is an <c>[SstReplace]</c> with no replacement.</summary>
    public static bool TakesEvaluator(AttributeData attribute) =>
        attribute.AttributeConstructor?.Parameters is [{ Name: "pattern" }] or [{ Name: "pattern" }, { Name: "options" }];

    public AttributeArguments Read()
    {
        var place = Place.Of(Property("Backend").Syntax ?? _syntax.Name);
        if (attribute.AttributeConstructor is null
            || attribute.ConstructorArguments.Concat(attribute.NamedArguments.Select(named => named.Value))
                .Any(value => value.Kind == TypedConstantKind.Error))
        {
            // A constant that another generator writes is an error here, yet valid by the time C# and the analyzers look.
            const string Message =
                "The attribute's arguments cannot be read. Give constants, and none that another source generator declares.";
            faults.Add(new(FindingKind.Host, Place.Of(_syntax), Message) { NeedsGenerator = true });
            return new(null, null, Backend.Auto, place);
        }

        var backend = (Backend)(Property("Backend").Value as int? ?? 0);
        if (!Enum.IsDefined(typeof(Backend), backend))
        {
            const string Message = "This is not a back end. Use SstBackend.Auto, SstBackend.TwoWay or SstBackend.Copyless.";
            faults.Add(new(FindingKind.Host, place, Message));
        }
        else if (backend != Backend.Auto && TakesEvaluator(attribute))
        {
            faults.Add(new(FindingKind.Host, place, "Only SstBackend.Auto can call an evaluator. Remove Backend, or give a replacement."));
        }

        return IsReplace ? new(TakesEvaluator(attribute) ? ReadPattern() : ReadReplace(), null, backend, place) : ReadSst(backend, place);
    }

    private AttributeArguments ReadSst(Backend backend, Place place)
    {
        var inline = Parameter(0) is (string text, { } literal)
            ? new LocatedDefinition(
                new SstSource(text, MayBeMisread: literal.ToString().Contains('\uFFFD')),
                new([.. PiecesOf(literal, 0, text)]))
            : null;
        var file = Property("File") is (string path, { } syntax) ? new FileReference(path, Place.Of(syntax)) : null;
        if (inline is null && file is null)
        {
            faults.Add(new(FindingKind.Host, Place.Of(_syntax), "[Sst] needs a definition. Give its text, or File = \"Name.sst\"."));
        }
        else if (inline is not null && file is not null)
        {
            faults.Add(new(FindingKind.Host, file.Place, "[Sst] has both the text of a definition and File. Remove one of them."));
        }
        else if (inline is not null && IsFileName(inline.Source.Text))
        {
            file = new(inline.Source.Text, inline.Map.Pieces[0].Place);
            inline = null;
            var message = $"This argument is the text of a definition. To name a file, write File = \"{file.Path}\".";
            faults.Add(new(FindingKind.Host, file.Place, message));
        }

        return new(inline, file, backend, place);
    }

    private LocatedDefinition? ReadReplace()
    {
        if (Parameter(0) is not (string pattern, { } patternSyntax) || Parameter(1) is not (string replacement, { } replacementSyntax))
        {
            const string Message =
                "[SstReplace] needs a pattern and a replacement, and neither can be null. Use \"\" to delete each match.";
            faults.Add(new(FindingKind.Host, Place.Of(_syntax), Message));
            return null;
        }

        var source = new ReplaceSource(pattern, replacement, Parameter(2).Value as int? ?? 0, ReadCharacters());
        EquatableArray<TextPiece> pieces =
            [.. PiecesOf(patternSyntax, 0, pattern), .. PiecesOf(replacementSyntax, source.ReplacementOffset, replacement)];
        return new(source, new(pieces, Place.Of(Arguments.Last())));
    }

    private LocatedDefinition? ReadPattern()
    {
        if (Parameter(0) is not (string pattern, { } syntax))
        {
            faults.Add(new(FindingKind.Host, Place.Of(_syntax), "[SstReplace] needs a pattern, which cannot be null."));
            return null;
        }

        var source = new ReplaceSource(pattern, "", Parameter(1).Value as int? ?? 0, ReadCharacters()) { HasEvaluator = true };
        return new(source, new([.. PiecesOf(syntax, 0, pattern)], Place.Of(Arguments.Last())));
    }

    private Reading ReadCharacters()
    {
        if (Property("Characters") is not (int value, { } syntax))
        {
            return Reading.Unchosen;
        }

        if ((Reading)value is not (Reading.CodePoints or Reading.CodeUnits))
        {
            const string Message = "This is not a reading. Use SstCharacters.CodePoints or SstCharacters.CodeUnits.";
            faults.Add(new(FindingKind.Host, Place.Of(syntax), Message));
        }

        return (Reading)value == Reading.CodeUnits ? Reading.CodeUnits : Reading.CodePoints;
    }

    private static bool IsFileName(string text) => SstFile.HasExtension(text) && text.IndexOfAny(['{', '"', '\n']) < 0;

    private List<TextPiece> PiecesOf(ExpressionSyntax syntax, int start, string value) =>
        ConstantMapper.PiecesOf(syntax, new(start, value.Length), compilation, cancellation);

    private (object? Value, ExpressionSyntax? Syntax) Parameter(int index)
    {
        if (index >= attribute.ConstructorArguments.Length)
        {
            return default;
        }

        var name = attribute.AttributeConstructor!.Parameters[index].Name;
        var argument = Arguments.FirstOrDefault(argument => argument.NameColon?.Name.Identifier.ValueText == name)
            ?? Arguments.ElementAtOrDefault(index);
        return (attribute.ConstructorArguments[index].Value, argument?.Expression);
    }

    private (object? Value, ExpressionSyntax? Syntax) Property(string name) => (
        attribute.NamedArguments.FirstOrDefault(named => named.Key == name).Value is { Kind: not TypedConstantKind.Array } constant
            ? constant.Value
            : null,
        Arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == name)?.Expression);
}
