"""The process that dbt works in during a build. Light to import, so that a command can start it first."""

from pandalus.common.second_process import SecondProcess

DBT_PROCESS = SecondProcess("pandalus.flows.dbt.adapter:warm_up")
