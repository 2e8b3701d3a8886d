package com.acme;

class FirstTest extends Counting {}
