using System.Text.RegularExpressions;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Parsing;

/// <summary>Reads a pattern in .NET's syntax. The first fault, or feature that is refused, is a <see cref="PatternException"/>.</summary>
internal sealed class PatternParser
{
    // A set is sorted when it is made, and then kept.
    private const int WorkPerRange = 8;

    // It may take a walk through the whole table of equivalents.
    private const int WorkPerCaselessSet = 5_000;

    // A condition stands twice in the tree, so each level doubles it.
    private const int MaxConditionNesting = 4;

    // Named patterns that use each other can double the tree at every level.
    private const int WorkPerIncludedCharacter = 40;

    private readonly PatternSource _source;
    private readonly HashSet<string> _openNames = [];
    private readonly PatternCursor _cursor;
    private readonly Budget _budget;
    private readonly GroupReferences _references;
    private readonly List<GroupDeclaration> _groups = [];
    private readonly List<(BackReferenceNode, TextRange)> _backReferences = [];
    private readonly List<TextRange> _previousMatchEnds = [];
    private readonly List<(PatternNode, TextRange)> _anchorsBehind = [];
    private readonly Dictionary<int, SetNode> _characters = [];
    private readonly Dictionary<int, SetNode> _caselessCharacters = [];

    // After a condition that starts with "(?", .NET 10 takes the next plain parenthesis for one that does not capture,
    // and leaves the last number unused instead. A replacement written for Regex counts on that.
    private readonly List<GroupDeclaration> _skippedGroups = [];
    private bool _skipsNextCapture;

    private RegexOptions _options;
    private Place _place;
    private LookaroundNode? _wordBoundary;

    private PatternParser(PatternSource source, RegexOptions options, bool codeUnits, GroupTable? groups, Budget budget)
    {
        (_source, _options, _budget) = (source, options, budget);
        _cursor = new(source.Text[..source.Length]) { ReadsCodeUnits = codeUnits, IsEcmaScript = Has(RegexOptions.ECMAScript) };
        _references = new(_cursor, groups);
    }

    private bool IgnoreCase => Has(RegexOptions.IgnoreCase);

    private LookaroundNode WordBoundary => _wordBoundary ??=
        _cursor.IsEcmaScript ? Anchors.BoundaryOf(NamedSets.EcmaScriptWord)
        : _cursor.ReadsCodeUnits ? Anchors.BoundaryOf(CodeUnitReading.SetOf(UnicodeTables.BoundaryWord))
        : Anchors.WordBoundary;

    /// <param name="codeUnits">Whether the pattern is read unit by unit, as <c>Regex</c> reads it.</param>
    public static ParsedPattern Parse(PatternSource source, RegexOptions options, bool codeUnits, Budget budget)
    {
        var parser = new PatternParser(source, options, codeUnits, groups: null, budget);
        var parsed = parser.ReadPattern();
        return parser._references.NeedsGroups ? new PatternParser(source, options, codeUnits, parsed.Groups, budget).ReadPattern() : parsed;
    }

    private bool Has(RegexOptions option) => (_options & option) != 0;

    private ParsedPattern ReadPattern()
    {
        var root = ReadToEnd();
        return new(root, new([.. _groups, .. _skippedGroups]), _backReferences, _anchorsBehind, _cursor.SurrogateMention);
    }

    private PatternNode ReadToEnd()
    {
        var choice = ChoiceNode.Of(ReadBranches());
        return _cursor.AtEnd ? choice : throw _cursor.ErrorHere(@"This ')' closes no group. Write \) for the character itself.");
    }

    private List<PatternNode> ReadBranches()
    {
        List<PatternNode> branches = [ReadSequence()];
        while (_cursor.TryTake('|'))
        {
            branches.Add(ReadSequence());
        }

        return branches;
    }

    private PatternNode ReadSequence()
    {
        var parts = new List<PatternNode>();
        for (SkipBlanks(); _cursor.Peek() is not (PatternCursor.End or '|' or ')'); SkipBlanks())
        {
            var start = _cursor.Position;
            if (Quantifier.TryRead(_cursor) is not null)
            {
                throw _cursor.Error(
                    start,
                    $"Expected a character or a group for '{_cursor.TextFrom(start)}' to repeat. "
                    + "Put a backslash before it to match it as text.");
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
        '(' when _cursor.Sees("(?&") => ReadNamed(),
        '(' => ReadGroup(isCondition: false),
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
        var earlierMention = _cursor.SurrogateMention;
        var set = CharacterClassParser.Read(_cursor, IgnoreCase);

        // [^\u0000-\uFFFF] matches no code unit, so it can only be meant for code points.
        _cursor.SurrogateMention = set is { IsEmpty: false, Min: > char.MaxValue } ? earlierMention : _cursor.SurrogateMention;
        return NodeOf(set);
    }

    private SetNode NodeOf(CodePointSet set) => new(_cursor.ReadsCodeUnits ? CodeUnitReading.SetOf(set) : set);

    private PatternNode ReadEscape() => _cursor.Peek(1) switch
    {
        'A' => Take(2, Anchors.TextStart),
        'z' => Take(2, Anchors.TextEnd),
        'Z' => Take(2, Anchors.LastLineEnd),
        'b' => Take(2, WordBoundary),
        'B' =>
            Take(2, ReferenceEquals(WordBoundary, Anchors.WordBoundary) ? Anchors.NoWordBoundary : WordBoundary with { IsNegated = true }),
        'G' => ReadPreviousMatchEnd(),
        _ when NamedSets.TryRead(_cursor, IgnoreCase) is { } set => NodeOf(set),
        _ => TryReadBackReference() ?? ReadCharacter(),
    };

    private PatternNode Take(int length, PatternNode node)
    {
        _cursor.Position += length;
        return node;
    }

    private PatternNode ReadPreviousMatchEnd()
    {
        _previousMatchEnds.Add(new(_cursor.Position, 2));
        return Take(2, new PreviousMatchEndNode());
    }

    private PatternNode? TryReadBackReference()
    {
        var start = _cursor.Position;
        if (_references.TryReadEscape() is not { } group)
        {
            return null;
        }

        // Group 0 has captured nothing while the match is under way. In ECMAScript a reference to such a group is empty.
        if (group == 0)
        {
            return _cursor.IsEcmaScript ? new SequenceNode([]) : new SetNode(CodePointSet.Empty);
        }

        var reference = new BackReferenceNode(group, IgnoreCase);
        _backReferences.Add((reference, TextRange.Between(start, _cursor.Position)));
        return _cursor.IsEcmaScript ? new ConditionalNode(group, reference, new SequenceNode([])) : reference;
    }

    private SetNode ReadCharacter()
    {
        var start = _cursor.Position;
        var character = CharacterEscapes.ReadCharacter(_cursor);
        _cursor.NoteSurrogates(start, CodePoints.IsSurrogate(character));
        return NodeOf(character);
    }

    private SetNode NodeOf(int character)
    {
        var known = IgnoreCase ? _caselessCharacters : _characters;
        if (!known.TryGetValue(character, out var node))
        {
            var set = CodePointSet.Of(character);
            known[character] = node = new(IgnoreCase ? UnicodeTables.WithCaseEquivalents(set) : set);
        }

        return node;
    }

    private PatternNode ReadNamed()
    {
        var start = _cursor.Position;
        _cursor.Position += "(?&".Length;
        var name = _cursor.TakeName();
        var range = TextRange.Between(start + "(?&".Length, _cursor.Position);
        if (name.Length == 0 || !_cursor.TryTake(')') || _source.Names is not { } names)
        {
            throw _cursor.Error(
                start, "Expected (?&name), with the name of a 'let' pattern or a table. Only the text of a definition can have these.");
        }

        if (_source.Include(name, _budget) is not { } stretch)
        {
            return names.TableNamed(name) is { } table
                ? TableKeys.PatternOf(table, IgnoreCase, _cursor.ReadsCodeUnits, NodeOf, _budget)
                : throw new PatternException(names.Unknown(name, NameUse.PatternOrTable, range));
        }

        if (!_openNames.Add(name))
        {
            throw new PatternException(
                FindingKind.Name, range, $"The pattern '{name}' is defined in terms of itself. Use a repetition instead.");
        }

        var outer = (_options, _place);
        _budget.Spend((long)WorkPerIncludedCharacter * (1 + stretch.Length));
        _cursor.CheckNesting(++_place.Depth, start);
        var body = _cursor.Within(_source.Text, stretch, ReadToEnd);
        (_options, _place) = outer;
        _openNames.Remove(name);
        return body;
    }

    private PatternNode? ReadGroup(bool isCondition)
    {
        var start = _cursor.Position;
        var opening = GroupOpenings.Read(_cursor, _options);
        if (_place.RefusesOptions && opening is OptionChange or PlainOpening && _cursor.Position - start > "(?:".Length)
        {
            const string Message = "Regex takes no options directly inside a conditional on a pattern. Put (?:...) round them.";
            throw new PatternException(FindingKind.Syntax, TextRange.Between(start, _cursor.Position), Message);
        }

        if (opening is OptionChange change)
        {
            _options = change.Options;
            return null;
        }

        var range = TextRange.Between(start, _cursor.Position);
        var (captureIndex, earlierAnchors) = (_groups.Count, _previousMatchEnds.Count);
        var captures = !isCondition && Declare(opening, range);
        _skipsNextCapture = range.Length > 1 && (_skipsNextCapture || isCondition);

        var outer = (_options, _place);
        _options = opening is PlainOpening plain ? plain.Options : _options;
        _place = opening is LookaroundOpening inside ? _place with { InLookaround = true, IsBackwards = inside.IsBehind } : _place;
        (_place.Depth, _place.RefusesOptions) = (_place.Depth + 1, false);
        _cursor.CheckNesting(_place.Depth, start);
        var body = opening is ConditionalOpening ? ReadConditional(range) : ChoiceNode.Of(ReadBranches());
        (_options, _place) = outer;
        if (opening is LookaroundOpening { IsBehind: true } && _previousMatchEnds.Count > earlierAnchors)
        {
            _anchorsBehind.Add((body, _previousMatchEnds[earlierAnchors]));
        }

        return opening switch
        {
            _ when !_cursor.TryTake(')') =>
                throw new PatternException(
                    FindingKind.Syntax, range, @"This group is never closed. Expected ')'; write \( for the character itself."),
            _ when captures => new CaptureNode(body, captureIndex),
            LookaroundOpening lookaround => new LookaroundNode(body, lookaround.IsBehind, lookaround.IsNegated),
            AtomicOpening => new AtomicNode(body),
            _ => body,
        };
    }

    private bool Declare(GroupOpening opening, TextRange range)
    {
        if (opening is not CaptureOpening capture)
        {
            return false;
        }

        var isSkipped = _skipsNextCapture && range.Length == 1;
        (isSkipped ? _skippedGroups : _groups).Add(new(capture.Name, capture.Number, _place.InLookaround, range));
        return !isSkipped;
    }

    private PatternNode ReadConditional(TextRange opening)
    {
        var group = _references.TryReadCondition();
        _place.RefusesOptions = group is null && !_references.IsProvisional;
        var holds = group is null ? ReadCondition() : null;
        var branches = ReadBranches();
        if (branches.Count > 2)
        {
            throw new PatternException(
                FindingKind.Syntax, opening, "A conditional has two branches at most. Put (?:...) round a choice in one.");
        }

        var (then, otherwise) = (branches[0], branches.Count == 2 ? branches[1] : new SequenceNode([]));
        if (holds is null)
        {
            return group == 0 ? otherwise : new ConditionalNode(group!.Value, then, otherwise);
        }

        // The opposite of a negative lookaround must not keep the captures in it.
        var fails = holds.IsNegated ? new(holds, IsBehind: false, IsNegated: true) : holds with { IsNegated = true };
        return new ChoiceNode([Guarded(holds, then), Guarded(fails, otherwise)]);

        SequenceNode Guarded(PatternNode guard, PatternNode branch) => new(_place.IsBackwards ? [branch, guard] : [guard, branch]);
    }

    // A pattern that is a condition looks in the direction in which the text is being read.
    private LookaroundNode ReadCondition()
    {
        var (start, outer, earlierAnchors) = (_cursor.Position, _place, _previousMatchEnds.Count);
        var isNamed = _cursor.Sees("(?'") || (_cursor.Sees("(?<") && _cursor.Peek(3) is not ('=' or '!'));
        _place = _place with { InLookaround = true, Conditions = _place.Conditions + 1 };
        if (_place.Conditions > MaxConditionNesting)
        {
            const string Message = "Conditions inside conditions pass the limit of 4 deep, which is fixed. Flatten the pattern.";
            throw new PatternException(FindingKind.Limit, new(start, 1), Message);
        }

        var condition = (isNamed ? null : ReadGroup(isCondition: true))
            ?? throw new PatternException(
                FindingKind.Syntax, new(start, 1), "Expected a condition: a group's name or number, or a pattern.");
        _place = outer;
        if (_place.IsBackwards && _previousMatchEnds.Count > earlierAnchors)
        {
            _anchorsBehind.Add((condition, _previousMatchEnds[earlierAnchors]));
        }

        return condition as LookaroundNode ?? new(condition, _place.IsBackwards, IsNegated: false);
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

    /// <summary>What is round the part being read.</summary>
    /// <param name="IsBackwards">Whether the nearest lookaround looks behind, and so is matched from right to left.</param>
    private record struct Place(int Depth, int Conditions, bool InLookaround, bool IsBackwards, bool RefusesOptions = false);
}
