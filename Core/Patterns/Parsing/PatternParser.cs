using System.Text.RegularExpressions;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>Reads a pattern in .NET's syntax. The first fault, or feature that cannot be lowered, is a <see cref="PatternException"/>.</summary>
internal sealed class PatternParser
{
    private const string NoBackReferences = "Back-references are not supported: no finite-state machine can compare two pieces of text. Keep Regex for this pattern.";

    // A set is sorted when it is made, and then kept.
    private const int WorkPerRange = 8;

    // It may take a walk through the whole table of equivalents.
    private const int WorkPerCaselessSet = 5_000;

    private readonly PatternCursor _cursor;
    private readonly Budget _budget;
    private readonly List<GroupDeclaration> _groups = [];

    // \12 is an octal escape unless the pattern has a group 12, which may come later.
    private readonly List<(int Number, TextRange Range)> _possibleReferences = [];

    private RegexOptions _options;
    private int _depth;
    private bool _inLookaround;

    private PatternParser(string pattern, RegexOptions options, Budget budget) => (_cursor, _options, _budget) = (new(pattern), options, budget);

    private bool IgnoreCase => Has(RegexOptions.IgnoreCase);

    public static ParsedPattern Parse(string pattern, RegexOptions options, Budget budget) => new PatternParser(pattern, options, budget).ReadPattern();

    private bool Has(RegexOptions option) => (_options & option) != 0;

    private ParsedPattern ReadPattern()
    {
        var root = ReadChoice();
        if (!_cursor.AtEnd)
        {
            throw _cursor.ErrorHere(@"This ')' closes no group. Write \) for the character itself.");
        }

        var groups = new GroupTable(_groups);
        var reference = _possibleReferences.FindIndex(reference => groups.Contains(reference.Number));
        return reference < 0 ? new(root, groups) : throw new PatternException(FindingKind.UnsupportedPattern, _possibleReferences[reference].Range, NoBackReferences);
    }

    private PatternNode ReadChoice()
    {
        List<PatternNode> branches = [ReadSequence()];
        while (_cursor.TryTake('|'))
        {
            branches.Add(ReadSequence());
        }

        return ChoiceNode.Of(branches);
    }

    private PatternNode ReadSequence()
    {
        var parts = new List<PatternNode>();
        for (SkipBlanks(); _cursor.Peek() is not (PatternCursor.End or '|' or ')'); SkipBlanks())
        {
            var start = _cursor.Position;
            if (Quantifier.TryRead(_cursor) is not null)
            {
                throw _cursor.Error(start, $"Expected a character or a group for '{_cursor.TextFrom(start)}' to repeat. Put a backslash before it to match it as text.");
            }

            if (ReadAtom() is { } atom)
            {
                _budget.Spend(atom is SetNode single ? single.Set.Ranges.Count * WorkPerRange : 1);
                parts.Add(ReadRepetition(atom));
            }
        }

        return SequenceNode.Of(parts);
    }

    private PatternNode ReadRepetition(PatternNode atom)
    {
        SkipBlanks();
        if (Quantifier.TryRead(_cursor) is not { } quantifier)
        {
            return atom;
        }

        SkipBlanks();
        return quantifier.Repeat(atom, isLazy: _cursor.TryTake('?'));
    }

    /// <summary>Null for a group that only sets options.</summary>
    private PatternNode? ReadAtom() => _cursor.Peek() switch
    {
        '(' => ReadGroup(),
        '[' => ReadSet(),
        '.' => Take(1, Has(RegexOptions.Singleline) ? Anchors.AnyCharacter : Anchors.AnyButLineFeed),
        '^' => Take(1, Has(RegexOptions.Multiline) ? Anchors.LineStart : Anchors.TextStart),
        '$' => Take(1, Has(RegexOptions.Multiline) ? Anchors.LineEnd : Anchors.LastLineEnd),
        '\\' => ReadEscape(),
        _ => ReadCharacter(),
    };

    private SetNode ReadSet()
    {
        _budget.Spend(IgnoreCase ? WorkPerCaselessSet : 0);
        return new(CharacterClassParser.Read(_cursor, IgnoreCase));
    }

    private PatternNode ReadEscape() => _cursor.Peek(1) switch
    {
        'A' => Take(2, Anchors.TextStart),
        'z' => Take(2, Anchors.TextEnd),
        'Z' => Take(2, Anchors.LastLineEnd),
        'b' => Take(2, Anchors.WordBoundary),
        'B' => Take(2, Anchors.NoWordBoundary),
        'G' => throw new PatternException(FindingKind.UnsupportedPattern, new(_cursor.Position, 2), @"The anchor \G is not supported. Use a lookbehind, or write the states by hand."),
        _ when NamedSets.TryRead(_cursor, IgnoreCase) is { } set => new SetNode(set),
        _ => ReadCharacterUnlessReference(),
    };

    private PatternNode Take(int length, PatternNode node)
    {
        _cursor.Position += length;
        return node;
    }

    private SetNode ReadCharacterUnlessReference()
    {
        var start = _cursor.Position++;
        if (_cursor.Peek() is >= '1' and <= '9')
        {
            var number = _cursor.TakeNumber();
            _possibleReferences.Add(number > 9 ? (number, TextRange.Between(start, _cursor.Position)) : throw _cursor.Unsupported(start, NoBackReferences));
        }
        else if (TryTakeNamedReference())
        {
            throw _cursor.Unsupported(start, NoBackReferences);
        }

        _cursor.Position = start;
        return ReadCharacter();
    }

    // \k<name> and \k'name', where .NET lets the k be left out.
    private bool TryTakeNamedReference()
    {
        _cursor.TryTake('k');
        return GroupOpenings.TryTakeNameBracket(_cursor) is { } closing
            && (_cursor.SeesDigit ? _cursor.TakeNumber() >= 0 : _cursor.TakeName().Length > 0)
            && _cursor.TryTake(closing);
    }

    private SetNode ReadCharacter()
    {
        var character = CodePointSet.Of(CharacterEscapes.ReadCharacter(_cursor));
        return new(IgnoreCase ? UnicodeTables.WithCaseEquivalents(character) : character);
    }

    private PatternNode? ReadGroup()
    {
        var start = _cursor.Position;
        var opening = GroupOpenings.Read(_cursor, _options);
        if (opening is OptionChange change)
        {
            _options = change.Options;
            return null;
        }

        var range = TextRange.Between(start, _cursor.Position);
        var captureIndex = _groups.Count;
        if (opening is CaptureOpening capture)
        {
            _groups.Add(new(capture.Name, capture.Number, _inLookaround, range));
        }

        var outer = (_options, _inLookaround, _depth);
        _cursor.CheckNesting(++_depth, start);
        _options = opening is PlainOpening plain ? plain.Options : _options;
        _inLookaround |= opening is LookaroundOpening;
        var body = ReadChoice();
        (_options, _inLookaround, _depth) = outer;
        return opening switch
        {
            _ when !_cursor.TryTake(')') =>
                throw new PatternException(FindingKind.Syntax, range, @"This group is never closed. Expected ')'; write \( for the character itself."),
            CaptureOpening => new CaptureNode(body, captureIndex),
            LookaroundOpening lookaround => new LookaroundNode(body, lookaround.IsBehind, lookaround.IsNegated),
            _ => body,
        };
    }

    private void SkipBlanks()
    {
        for (var start = -1; start != _cursor.Position;)
        {
            start = _cursor.Position;
            if (_cursor.Sees("(?#"))
            {
                _cursor.TakeWhile(c => c != ')');
                if (!_cursor.TryTake(')'))
                {
                    throw _cursor.Error(start, "This comment is never closed. Expected ')'.");
                }
            }
            else if (Has(RegexOptions.IgnorePatternWhitespace))
            {
                _cursor.TakeWhile(_cursor.Peek() == '#' ? c => c != '\n' : c => c is ' ' or '\t' or '\n' or '\f' or '\r');
            }
        }
    }
}
