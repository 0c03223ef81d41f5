// What the name of a column says about its role.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace railway::importer {

/// Lists for `isOneOf`.
namespace vocabulary {

constexpr std::string_view source =
    "source src from origin orig originator caller calling sender payer start pickup pu departure "
    "depart dep follower rater trustor truster citing lender saddr sa von quelle origen origine "
    "absender";
constexpr std::string_view target =
    "target tgt trg dst dest destination to resp responder callee called receiver recipient "
    "recipients payee beneficiary end dropoff do arrival arrivee arr followee followed ratee "
    "trustee cited borrower daddr da nach ziel destino empfanger";
/// They identify a vertex, where other words describe it.
constexpr std::string_view identifier =
    "id node vertex no nr num number key code ip addr address h host account acct user uid";
/// What vertices often are.
constexpr std::string_view party =
    "user item account customer client merchant author actor person player member movie product "
    "page article host server ip address node vertex station airport friend follower business "
    "buyer seller shop store book song track artist subreddit entity u v i j";
/// What edges often are, so that an id of theirs is no end.
constexpr std::string_view event =
    "edge event transaction tx txn trip ride order record row message session call review index "
    "idx";
/// Numbers by these names are neither vertices nor times.
constexpr std::string_view measure =
    "lat lon lng latitude longitude port bytes pkts packets balance delay count amount weight "
    "rating score duration elapsed price size length value total sum distance fare fee cost qty "
    "quantity age";
constexpr std::string_view label = "type kind label category class status state relation flag";
constexpr std::string_view time =
    "time times timestamp timestamps ts t datetime date dt epoch unix unixtime unixts at when "
    "created stamp step timestep tick snapshot period periode year month week day hour minute zeit "
    "datum fecha";

} // namespace vocabulary

class ColumnName {
public:
    /// "srcip" counts as two words, and so does "node1".
    explicit ColumnName(std::string_view name);

    const std::vector<std::string>& words() const { return words_; }
    bool has(std::string_view choices) const;
    /// Whether there are words, and all are among these.
    bool hasOnly(std::string_view choices) const;
    ColumnName without(std::string_view choices) const;

    /// Whether the two differ only as first and second do: node1 and node2, u and v, head and tail.
    bool comesBefore(const ColumnName& other) const;
    bool suggestsEnd() const;

    bool operator==(const ColumnName&) const = default;

private:
    std::vector<std::string> words_;
};

/// Whether a header suggests a role.
bool isRoleName(std::string_view name);

/// 0 for a header that means the year, 1 for the month, and so on to 5 for the second.
std::optional<int> calendarRank(std::string_view name);

} // namespace railway::importer
